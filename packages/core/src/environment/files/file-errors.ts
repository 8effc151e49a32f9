import { VernalError } from '../../support/vernal-error.js';

/** A line of a file. Text that came from elsewhere, such as a variable, gives that as its `file`. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

export const MAX_DEPTH = 100;
export const MAX_VALUES = 100_000;

/** `problem` must not quote the file's values, which may be secret. */
export function malformed(place: Place, problem: string, fix: string): VernalError {
  return new VernalError(`${describe(place)} ${problem}.`, { code: 'VERNAL_MALFORMED_FILE', facts: { ...place }, fix });
}

export function overLimit(place: Place, problem: string, fix: string): VernalError {
  return new VernalError(`${describe(place)} ${problem}, which is the limit.`, {
    code: 'VERNAL_FILE_LIMIT',
    facts: { ...place },
    fix,
  });
}

export function tooDeep(place: Place): VernalError {
  return overLimit(place, `is nested more than ${MAX_DEPTH} levels deep`, 'flatten the structure.');
}

export function tooManyValues(file: string): VernalError {
  return overLimit(
    { file },
    `has more than ${MAX_VALUES} values`,
    'keep data of this size in a file that you read yourself.',
  );
}

export function unreadable(file: string, problem: string, fix: string, cause?: unknown): VernalError {
  return new VernalError(`${file} ${problem}.`, {
    code: 'VERNAL_UNREADABLE_FILE',
    facts: { file },
    fix,
    ...(cause === undefined ? {} : { cause }),
  });
}

function describe({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}
