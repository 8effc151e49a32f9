import { toJson } from '@vernal/boot/http/support';

/** The fields of a server-sent event. */
export interface ServerSentEventFields<T> {
  /** Sent as it is if it is a string, and otherwise as JSON. */
  readonly data?: T;
  readonly id?: string | number;
  /** The name that browsers listen for. */
  readonly event?: string;
  /** How many milliseconds a browser waits before it reconnects. */
  readonly retry?: number;
  readonly comment?: string;
}

/** Yield one from a controller's async iterable to give an event a name or an id. Any other value is the data alone. */
export class ServerSentEvent<T = unknown> {
  constructor(readonly fields: ServerSentEventFields<T>) {}
}

const LINE_BREAK = /\r\n|\r|\n/;

/** An event as it goes over the wire. No text in it can start another field or another event. */
export function formatEvent({ data, id, event, retry, comment }: ServerSentEventFields<unknown>): string {
  const lines = (field: string, text: string): string =>
    text
      .split(LINE_BREAK)
      .map((line) => `${field}: ${line}\n`)
      .join('');
  const oneLine = (field: string, value: string | number | undefined): string =>
    value === undefined ? '' : `${field}: ${String(value).replace(/[\r\n]/g, ' ')}\n`;
  return [
    comment === undefined ? '' : lines('', comment),
    oneLine('id', id),
    oneLine('event', event),
    oneLine('retry', retry),
    data === undefined ? '' : lines('data', typeof data === 'string' ? data : toJson(data)),
    '\n',
  ].join('');
}
