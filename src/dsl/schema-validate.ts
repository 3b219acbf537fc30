import { intColumn, type ListColumn, listColumn } from "../columns/column.js";
import { scratchInts, withScratch } from "../columns/scratch.js";
import type { Table } from "../columns/table.js";
import { enumFromList, listOf } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { project, takeRows } from "../runtime/steps/take-rows.js";
import type { DynamicFrame } from "../types/frame.js";
import { frameOf } from "./frame.js";
import type { Refinements } from "./refinements.js";
import { breachesOf } from "./schema-breaches.js";
import { type Contract, ruleNamesOf } from "./schema-rules.js";

/** What stands behind the `Validation` type. */
export interface Parted {
  readonly valid: DynamicFrame;
  readonly invalid: DynamicFrame;
  readonly counts: Readonly<Record<string, number>>;
}

/** The rows that break each rule, in order. */
type RowsByRule = ReadonlyMap<string, Iterable<number> & ArrayLike<number>>;

const FAILED = "failed";

/** An enum needs a value, even where there is no rule to name. */
const NO_RULES = ["none"];

/** Parts a table by a contract. Its other columns are there for a catchall to see. Each frame is made when first read. */
export function validateTable(contract: Contract, whole: Table): Parted {
  const { fields, rules, refinements } = contract;
  if (fields.has(FAILED)) {
    throw new SchemaError(
      `validate adds a column '${FAILED}', which the schema already has: rename that one`,
    );
  }
  const table = project(whole, fields);
  const against: RowsByRule = new Map<string, number[] | Int32Array>([
    ...ruleNamesOf(contract).map((name): [string, number[]] => [name, []]),
    ...(refinements ? rowsRefused(refinements, whole) : []),
    ...breachesOf(rules, table).map(({ rule, rows }) => [rule, rows] as const),
  ]);
  let valid: DynamicFrame | undefined;
  let invalid: DynamicFrame | undefined;
  let broken: Int32Array | undefined;
  return {
    get valid() {
      return (valid ??= frameOf(withoutRows(table, (broken ??= union(against, table.height)))));
    },
    get invalid() {
      return (invalid ??= frameOf(invalidRows(table, (broken ??= union(against, table.height)), against)));
    },
    counts: Object.fromEntries(Array.from(against, ([name, rows]) => [name, rows.length])),
  };
}

function rowsRefused(refinements: Refinements, table: Table): Map<string, number[]> {
  const refused = new Map<string, Set<number>>();
  refinements.check(table, ({ row, path }) => {
    const name = refinements.nameAt(path);
    refused.set(name, (refused.get(name) ?? new Set<number>()).add(row));
  });
  return new Map(Array.from(refused, ([name, rows]) => [name, [...rows].sort((a, b) => a - b)]));
}

/** The rows that break any rule, in order. There is a bit for each row, so few such rows cost little. */
function union(against: RowsByRule, height: number): Int32Array {
  const words = new Int32Array(Math.ceil(height / 32));
  for (const rows of against.values()) {
    for (let i = 0; i < rows.length; i++) words[rows[i] >> 5] |= 1 << rows[i];
  }
  return withScratch(() => {
    const rows = scratchInts(height);
    let count = 0;
    for (let i = 0; i < words.length; i++) {
      for (let bits = words[i]; bits !== 0; bits &= bits - 1) {
        rows[count++] = i * 32 + 31 - Math.clz32(bits & -bits);
      }
    }
    return rows.slice(0, count);
  });
}

/** The table less these rows, which are in order. */
export function withoutRows(table: Table, dropped: ArrayLike<number>): Table {
  if (dropped.length === 0) return table;
  return withScratch(() => {
    const kept = scratchInts(table.height - dropped.length);
    for (let gap = 0, at = 0; gap <= dropped.length; gap++) {
      const end = gap < dropped.length ? dropped[gap] - gap : kept.length;
      for (; at < end; at++) kept[at] = at + gap;
    }
    return takeRows(table, kept, table.fields);
  });
}

function invalidRows(table: Table, rows: Int32Array, against: RowsByRule): Table {
  const { fields, columns, height } = takeRows(table, rows, table.fields);
  const failed = failedRules(rows, against, table.height);
  return {
    fields: new Map([...fields, [FAILED, failed.dtype]]),
    columns: new Map([...columns, [FAILED, failed]]),
    height,
  };
}

/** For each of `rows`, the list of the rules that it breaks. */
function failedRules(rows: Int32Array, against: RowsByRule, height: number): ListColumn {
  const names = enumFromList(against.size === 0 ? NO_RULES : [...against.keys()]);
  const lists = [...against.values()];
  return withScratch(() => {
    // By row of the table: first how many rules it breaks, and then where the next of them goes.
    const places = scratchInts(height);
    for (const row of rows) places[row] = 0;
    for (const list of lists) for (const row of list) places[row]++;
    const offsets = new Int32Array(rows.length + 1);
    rows.forEach((row, i) => {
      offsets[i + 1] = offsets[i] + places[row];
      places[row] = offsets[i];
    });
    const codes = new Int32Array(offsets[rows.length]);
    for (const [code, list] of lists.entries()) for (const row of list) codes[places[row]++] = code;
    return listColumn(
      listOf(names),
      offsets,
      intColumn(names, codes, null, 0, names.values.length - 1),
      null,
    );
  });
}
