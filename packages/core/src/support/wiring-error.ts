import { VernalError } from './vernal-error.js';

const MOST_PRINTED = 50;

/** Several independent faults that were found together. */
export class WiringError extends VernalError {
  declare readonly errors: readonly VernalError[];

  constructor(errors: readonly VernalError[]) {
    const entries = errors
      .slice(0, MOST_PRINTED)
      .map((error, index) => `${index + 1}) ${error.code}: ${error.message.replaceAll('\n', '\n ')}`);
    if (errors.length > MOST_PRINTED) entries.push(`The other ${errors.length - MOST_PRINTED} are in "errors".`);
    super([`${errors.length} faults stop the application from starting.`, ...entries].join('\n\n'), {
      code: 'VERNAL_WIRING',
    });
    Object.defineProperties(this, {
      errors: { value: errors },
      fix: { value: 'mend each of the faults listed.' },
    });
  }

  /** Throws one fault as itself and several as a `WiringError`. Does nothing if there are none. */
  static throwIfAny(faults: readonly VernalError[]): void {
    const all = faults.flatMap((fault) => (fault instanceof WiringError ? fault.errors : fault));
    const distinct = [...new Map(all.map((fault) => [fault.message, fault])).values()];
    if (distinct.length > 0) throw distinct.length === 1 ? distinct[0] : new WiringError(distinct);
  }
}
