import { z } from 'zod';

/** One page of rows. */
export interface Page<T> {
  readonly content: T[];
  /** From 0. */
  readonly number: number;
  readonly size: number;
  readonly totalElements: number;
  readonly totalPages: number;
}

/** The rows that follow a position, which is how a large table is paged. */
export interface ScrollPage<T> {
  readonly content: T[];
  /** The `after` of the next request, or `null` if these rows are the last. */
  readonly next: string | null;
}

/** The schema of a {@link Page}, as for a route's `response`. */
export function pageOf<Row extends z.ZodType>(
  row: Row,
): z.ZodObject<{ content: z.ZodArray<Row> } & Record<'number' | 'size' | 'totalElements' | 'totalPages', z.ZodInt>> {
  const count = z.int().min(0);
  return z.object({ content: z.array(row), number: count, size: count, totalElements: count, totalPages: count });
}

/** The schema of a {@link ScrollPage}, as for a route's `response`. */
export function scrollPageOf<Row extends z.ZodType>(
  row: Row,
): z.ZodObject<{ content: z.ZodArray<Row>; next: z.ZodNullable<z.ZodString> }> {
  return z.object({ content: z.array(row), next: z.string().nullable() });
}

/** Counts the rows only if the page does not show how many there are. */
export async function toPage<T>(
  content: T[],
  { number, size }: Pick<Page<T>, 'number' | 'size'>,
  count: () => Promise<number>,
): Promise<Page<T>> {
  const isLast = content.length < size && (content.length > 0 || number === 0);
  const totalElements = isLast ? number * size + content.length : await count();
  return { content, number, size, totalElements, totalPages: Math.ceil(totalElements / size) };
}
