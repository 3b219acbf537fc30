import type { Table } from "../../columns/table.js";
import { concatTables, rowsOf } from "../../columns/table-rows.js";
import type { Fields } from "../../core/dtype.js";
import type { Refinements, Violation } from "../../dsl/refinements.js";
import { breachesOf } from "../../dsl/schema-breaches.js";
import type { Contract, Rule } from "../../dsl/schema-rules.js";
import { project } from "../../runtime/steps/take-rows.js";
import type { Detail } from "../problems.js";
import type { Reading } from "../reading.js";
import { narrowed, withIsoTexts } from "../ruled-columns.js";
import type { Misfits } from "./misfits.js";

/** Where a row of a table lies in its file. */
export type Locate = (row: number) => Pick<Detail, "row" | "line">;

/** Refinements are users' code, so an abort gets its turn after this many rows. */
const ROWS_A_TURN = 1 << 14;

/** Holds the tables of one file to zod's refinements and to rules, and adds what breaks them to the problems. */
export class Judge {
  readonly #reading: Reading;
  readonly #contract: Contract;
  /** The rules that read other rows, less those whose columns have had misfits. */
  #waiting: readonly Rule[];
  /** Of each table so far, the columns that they read. */
  readonly #kept: { readonly table: Table; readonly locate: Locate }[] = [];

  constructor(reading: Reading, contract: Contract) {
    this.#reading = reading;
    this.#contract = contract;
    this.#waiting = contract.rules.filter(({ isRowWise }) => !isRowWise);
  }

  /** Whether some verdicts come only with `conclude`. */
  get isWaiting(): boolean {
    return this.#waiting.length > 0;
  }

  /** Judges the next table, and gives it with just the schema's columns. */
  async see(read: Table, locate: Locate, misfits: Misfits): Promise<Table> {
    const { fields, rules, refinements } = this.#contract;
    const table = refinements
      ? narrowed(await this.#refined(refinements, read, locate, misfits), fields)
      : read;
    const rowWise = rules.filter(({ isRowWise }) => isRowWise);
    this.#run(untouched(rowWise, misfits), table, locate);
    this.#giveUpOn(misfits);
    if (this.isWaiting) this.#kept.push({ table: project(table, this.#waitingFields()), locate });
    return table;
  }

  /** Judges all the rows together, by the rules that read other rows. */
  conclude(misfits: Misfits): void {
    this.#giveUpOn(misfits);
    if (!this.isWaiting) return;
    const tables = this.#kept.map(({ table }) => table);
    this.#run(this.#waiting, concatTables(this.#waitingFields(), tables), this.#locateInAll());
  }

  async #refined(refinements: Refinements, read: Table, locate: Locate, misfits: Misfits): Promise<Table> {
    const { problems, input } = this.#reading;
    const table = withIsoTexts(read, refinements);
    // An error that zod throws names a row of the file.
    const firstRow = locate(0).row ?? 0;
    function report(violation: Violation): void {
      const column = violation.path.length === 0 ? undefined : violation.path.join(".");
      problems.addOfRow("refinement", column, () => detailOf(violation, locate(violation.row - firstRow)));
    }
    for (let start = 0; misfits.isNone && start < table.height; start += ROWS_A_TURN) {
      refinements.check(rowsOf(table, start, start + ROWS_A_TURN), report, firstRow + start);
      await input.pause();
    }
    return table;
  }

  #run(rules: readonly Rule[], table: Table, locate: Locate): void {
    for (const breach of breachesOf(rules, table)) {
      this.#reading.problems.addBreach(breach, (row) => detailOf(breach.violationAt(row), locate(row)));
    }
  }

  #giveUpOn(misfits: Misfits): void {
    this.#waiting = misfits.loseRows ? [] : untouched(this.#waiting, misfits);
  }

  #waitingFields(): Fields {
    const names = new Set(this.#waiting.flatMap(({ columns }) => columns));
    return new Map([...this.#contract.fields].filter(([name]) => names.has(name)));
  }

  /** Rows are asked for in order, rule after rule, so the search goes on from where it last ended. */
  #locateInAll(): Locate {
    let [index, start] = [0, 0];
    return (row) => {
      if (row < start) index = start = 0;
      while (row >= start + this.#kept[index].table.height) start += this.#kept[index++].table.height;
      return this.#kept[index].locate(row - start);
    };
  }
}

function untouched(rules: readonly Rule[], misfits: Misfits): readonly Rule[] {
  return rules.filter(({ columns }) => !columns.some(misfits.touch));
}

function detailOf({ path: _path, ...detail }: Violation, place: ReturnType<Locate>): Detail {
  return { ...detail, ...place };
}
