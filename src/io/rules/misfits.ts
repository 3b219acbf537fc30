import type { Finding } from "../problems.js";
import type { Reading } from "../reading.js";

/** Where a table holds stand-ins for what could not be read. They would break rules that the file does not. */
export interface Misfits {
  readonly isNone: boolean;
  /** Whether some rows are left out altogether, as ragged ones are. */
  readonly loseRows: boolean;
  /** Whether this column has any. */
  touch(column: string): boolean;
}

export const NO_MISFITS: Misfits = { isNone: true, loseRows: false, touch: () => false };

/** Tells from a reading's problems which columns of each table are unfit for rules. */
export class MisfitWatch {
  readonly #reading: Reading;
  readonly #counts = new Map<Finding, number>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** The misfits since the last call. */
  since(): Misfits {
    const { problems, options } = this.#reading;
    const ruled = options.extraColumns === undefined ? ["refinement", "extra-column"] : ["refinement"];
    const misfits = problems.findings().filter(({ kind }) => !ruled.includes(kind));
    const fresh = misfits.filter((found) => losesColumn(found) || found.count !== this.#counts.get(found));
    for (const found of fresh) this.#counts.set(found, found.count);
    const inRows = fresh.filter(({ kind, first }) => kind !== "malformed" || first[0].row !== undefined);
    return {
      isNone: fresh.length === 0,
      loseRows: inRows.length < fresh.length,
      touch: (name) =>
        inRows.some(({ column }) => column === undefined || column === name || column.startsWith(`${name}.`)),
    };
  }
}

/** Whether a whole column could not be read, which is recorded once and not for each table. */
function losesColumn({ kind, first }: Finding): boolean {
  return kind === "missing-column" || (kind === "wrong-dtype" && first[0].row === undefined);
}
