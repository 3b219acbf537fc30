import { type Dtype, enumOf, listOf, SchemaError, structOf } from "typeframe";
import { emitRowFunction } from "../../src/cli/compile/emit-row-function.js";
import { parseSpan } from "../../src/core/span.js";
import type { Options } from "../../src/ops/parameter.js";
import type { Rule } from "../../src/ops/rule.js";
import { operations, type OpName } from "../../src/ops/table.js";
import { checkCall } from "../../src/plan/check-call.js";
import { type Checked, checkedColumn, checkedLiteral } from "../../src/plan/checked.js";
import { ROW_OPS } from "../support/random-exprs.js";

const DTYPES: readonly Dtype[] = [
  "i64?",
  "u32?",
  "f64?",
  "str?",
  "bool?",
  "date?",
  "datetime?",
  "duration?",
  "decimal[2]?",
  listOf("str").nullable(),
  enumOf("S", "L").nullable(),
  structOf({ x: "f64", day: "date?", note: "str" }).nullable(),
];

const REPLACING = [{ pattern: { source: "^a+", flags: "" }, replacement: "b" }];
const ONE = checkedLiteral(1, "i64");
const RECODING = [ONE, checkedLiteral("S", "str")].map((value) => ({ old: [value], new: [value] }));
const PARSING = [{}, { format: "%d/%m/%Y" }, { format: "%a, %d %B %Y %I:%M %p" }];

/** The options to try, over the defaults. */
const OPTIONS: { readonly [Op in OpName]?: readonly Options[] } = {
  round: [{}, { decimals: 2 }],
  concatStr: [{}, { ignoreNulls: true }],
  struct: [{ names: ["a", "b", "c"] }],
  "struct.field": [{ name: "day" }],
  "str.slice": [{ offset: 1 }],
  "str.head": [{ n: 1 }],
  "str.tail": [{ n: 1 }],
  "str.padStart": [{ length: 5 }],
  "str.padEnd": [{ length: 5 }],
  "str.zfill": [{ length: 5 }],
  "str.contains": REPLACING,
  "str.find": REPLACING,
  "str.countMatches": REPLACING,
  "str.extract": REPLACING,
  "str.extractAll": REPLACING,
  "str.split": [{ by: "," }],
  "str.replace": REPLACING,
  "str.replaceAll": REPLACING,
  "str.toDate": PARSING,
  "str.toDatetime": PARSING,
  "dt.truncate": [{ every: { count: 1, unit: "mo" } }],
  "dt.round": [{ every: { count: 1, unit: "mo" } }],
  "dt.offsetBy": [{ by: parseSpan("1mo2d") }],
  "dt.strftime": [{ format: "%d %B %Y" }],
  "dt.convertTimeZone": [{ zone: "Europe/Berlin" }],
  "dt.replaceTimeZone": [{ zone: "Europe/Berlin" }, { zone: "Europe/Berlin", ambiguous: "null" }],
  duration: [{ names: ["days", "hours", "minutes"] }],
  cut: [{ breaks: [ONE] }, { breaks: [checkedLiteral(2n ** 60n, "i64")], labels: ["low", "high"] }],
  replace: RECODING,
  replaceStrict: RECODING,
  cast: DTYPES.map((dtype) => ({ dtype })),
};

/** The operands that are not of the dtype being tried, by place. */
const OTHER_DTYPES: { readonly [Op in OpName]?: Record<number, Dtype> } = {
  when: { 0: "bool?" },
  "list.get": { 1: "i64?" },
  "list.contains": { 1: "str?" },
};

function callsOn(op: OpName, dtype: Dtype): Checked[] {
  const { operands, parameters = [], settings = [] }: Rule = operations[op];
  const defaults = Object.fromEntries(
    [...parameters, ...settings].map(({ name, fallback }) => [name, fallback]),
  );
  const columns = ["a", "b", "c"]
    .slice(0, operands === "many" ? 3 : operands)
    .map((name, i) => checkedColumn(name, OTHER_DTYPES[op]?.[i] ?? dtype));
  const variants = op === "isIn" ? [{ values: [checkedLiteral(null, dtype)] }] : (OPTIONS[op] ?? [{}]);
  return variants.flatMap((options) => {
    try {
      return [checkCall(op, columns, { ...defaults, ...options })];
    } catch (error) {
      if (error instanceof SchemaError) return [];
      throw error;
    }
  });
}

/** These evaluate an expression over a list's items, for which a row function brings the whole engine. */
const runsQuery = (op: OpName): boolean =>
  op.startsWith("list.") && !["list.len", "list.get", "list.contains"].includes(op);

/** Every operation that can be compiled, on each dtype that it takes. Of those that call the same helpers, the longest. */
export function everyRowFunction(): Checked[] {
  const calls = ROW_OPS.filter((op) => op !== "map" && !runsQuery(op)).flatMap((op) => {
    const own = DTYPES.flatMap((dtype) => callsOn(op, dtype));
    if (own.length === 0)
      throw new Error(`no valid call of ${op} was found: it may need an entry in OPTIONS`);
    return own;
  });
  const emitted = calls
    .filter((call) => call.kind !== "call" || !runsQuery(call.op))
    .map((call) => ({ call, code: emitRowFunction(call).value }))
    .sort((a, b) => a.code.length - b.code.length);
  const helpersOf = (code: string): string => [...new Set(code.match(/aot\.\w+/g))].sort().join();
  return [...new Map(emitted.map(({ call, code }) => [helpersOf(code), call])).values()];
}
