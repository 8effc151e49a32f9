export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** Boxes by key, and the room that they take together. */
export interface Arrangement extends Size {
  readonly boxes: ReadonlyMap<string, Box>;
}

export function arrangementOf(boxes: ReadonlyMap<string, Box>): Arrangement {
  let [width, height] = [0, 0];
  for (const box of boxes.values())
    [width, height] = [Math.max(width, box.x + box.width), Math.max(height, box.y + box.height)];
  return { boxes, width, height };
}

export function moved(boxes: ReadonlyMap<string, Box>, right: number, down: number): [string, Box][] {
  return Array.from(boxes, ([key, box]) => [key, { ...box, x: box.x + right, y: box.y + down }]);
}

/** Fills columns from the top, in order, and starts another when one would pass `height`. Each box is as wide as its column. */
export function inColumns(sizes: Iterable<readonly [string, Size]>, height: number, gap: Size): Arrangement {
  const columns: [string, Size, number][][] = [];
  let y = Infinity;
  for (const [key, size] of sizes) {
    if (y + size.height > height) {
      columns.push([]);
      y = 0;
    }
    columns.at(-1)!.push([key, size, y]);
    y += size.height + gap.height;
  }
  const boxes = new Map<string, Box>();
  let x = 0;
  for (const column of columns) {
    const width = Math.max(...column.map(([, size]) => size.width));
    for (const [key, size, top] of column) boxes.set(key, { x, y: top, width, height: size.height });
    x += width + gap.width;
  }
  return arrangementOf(boxes);
}

/** The scale at which `content` just fits. */
export function scaleToFit(content: Size, viewport: Size): number {
  return Math.min(viewport.width / content.width, viewport.height / content.height);
}
