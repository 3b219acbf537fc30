import { SchemaError, structOf } from "typeframe";
import { baseOf, type Dtype } from "../../src/core/dtype.js";
import { scalarParser } from "../../src/core/js-values.js";
import type { Options } from "../../src/ops/parameter.js";
import { operations, type OpName } from "../../src/ops/table.js";
import { checkCall } from "../../src/plan/check-call.js";
import { type Checked, checkedColumn, checkedLiteral } from "../../src/plan/checked.js";
import { AWKWARD, AWKWARD_FIELDS, LETTER, type Random, SIZE } from "./awkward.js";

const CAST_DTYPES: readonly Dtype[] = ["i64", "u32", "f64", "str", "bool", "date", "datetime", SIZE, LETTER];
const PATTERNS = ["", "a", "b", ".", "😀", { source: "[ab]", flags: "g" }, { source: "^(.)", flags: "u" }];
const FORMATS = [null, "%Y-%m-%d", "%d/%m/%Y", "%F %T"];
const UNITS = ["us", "ms", "s", "m", "h", "d", "w", "mo", "q", "y"];

const CLOSURES: readonly Options[] = [
  { fn: (value: unknown) => typeof value, dtype: "str" },
  { fn: (value: unknown) => value, dtype: "i64" },
  {
    fn: (value: unknown) => (value ? { text: String(value instanceof Date) } : null),
    dtype: structOf({ text: "str" }).nullable(),
  },
  { fn: (value: unknown) => JSON.parse(value as string), dtype: "f64?" },
];

type MakeOptions = (random: Random, operands: readonly Checked[]) => Options;

const flag = (random: Random): boolean => random.below(2) === 0;
const precision = (random: Random): string => random.pick(["error", "truncate"]);
const replacing: MakeOptions = (random) => ({
  pattern: random.pick(PATTERNS),
  replacement: random.pick(["", "<$1>", "😀"]),
});
const parsing: MakeOptions = (random) => ({ format: random.pick(FORMATS), strict: flag(random) });

/** Options for the operations that have any. */
const OPTIONS: { readonly [Op in OpName]?: MakeOptions } = {
  round: (random) => ({ decimals: random.pick([0, 0, 1, 2, 400]) }),
  log: (random) => ({ base: random.pick([null, 2, 10]) }),
  isIn: (random, [{ dtype }]) => ({
    values: Array.from({ length: random.pick([0, 1, 3, 20]) }, () => randomLiteral(random, dtype)),
  }),
  isBetween: (random) => ({ closed: random.pick(["both", "left", "right", "none"]) }),
  concatStr: (random) => ({ separator: random.pick(["", '"\\']), ignoreNulls: flag(random) }),
  "str.slice": (random) => ({ offset: random.pick([0, 1, -1, -5, 9]), length: random.pick([null, 0, 1, 3]) }),
  "str.contains": (random) => ({ pattern: random.pick(PATTERNS) }),
  "str.replace": replacing,
  "str.replaceAll": replacing,
  "str.toDate": parsing,
  "str.toDatetime": (random, operands) => ({
    ...parsing(random, operands),
    subMicroseconds: precision(random),
  }),
  "dt.truncate": (random) => ({ every: { count: random.pick([1, 2, 15]), unit: random.pick(UNITS) } }),
  struct: (_, operands) => ({ names: operands.map((_, i) => ["n", "s", "__proto__", "", "x", "y", "z"][i]) }),
  "struct.field": (random) => ({ name: random.pick(["n", "s"]) }),
  cast: (random) => ({
    dtype: random.pick(CAST_DTYPES),
    strict: flag(random),
    subMicroseconds: precision(random),
  }),
  map: (random) => random.pick(CLOSURES),
};

export const ROW_OPS = (Object.keys(operations) as OpName[]).filter((op) => operations[op].reach === "row");

const NUMBERS: readonly unknown[] = ["i64", "u32", "f64"];

/** A literal that can meet `like`, or of any dtype without one. */
function randomLiteral(random: Random, like?: Dtype): Checked {
  const meets = (dtype: Dtype): boolean =>
    dtype === like || (NUMBERS.includes(dtype) && NUMBERS.includes(like));
  const all = Object.values(AWKWARD).filter(([dtype]) => typeof dtype === "string" || dtype.kind === "enum");
  const fitting = all.filter(([dtype]) => meets(dtype));
  const [dtype, values] = random.pick(fitting.length > 0 ? fitting : all);
  return checkedLiteral(
    random.below(12) === 0 ? null : scalarParser(dtype)(random.pick(values))!,
    baseOf(dtype),
  );
}

/** Makes expressions out of awkward columns, literals, and the expressions that it has made before. */
export class ExprGenerator {
  readonly #random: Random;
  readonly #columns = [...AWKWARD_FIELDS].map(([name, dtype]) => checkedColumn(name, dtype));
  readonly #made: Checked[] = [];

  constructor(random: Random) {
    this.#random = random;
  }

  /** A call of `op` that the checker accepts. It throws if there is none, so that no operation goes untested. */
  call(op: OpName): Checked {
    for (let attempt = 0; attempt < 2000; attempt++) {
      const operands = this.#operands(op);
      try {
        const call = checkCall(op, operands, OPTIONS[op]?.(this.#random, operands) ?? {});
        if (this.#made.push(call) > 24) this.#made.splice(this.#random.below(24), 1);
        return call;
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
      }
    }
    throw new Error(`no valid call of ${op} was found: it may need an entry in OPTIONS`);
  }

  #operands(op: OpName): Checked[] {
    const { operands } = operations[op];
    const many = op === "when" ? this.#random.pick([3, 3, 5, 7]) : 1 + this.#random.below(4);
    const first = this.#operand();
    const isCondition = (i: number): boolean => op === "when" && i % 2 === 0 && i < many - 1;
    return Array.from({ length: operands === "many" ? many : operands }, (_, i) => {
      if (isCondition(i)) return this.#operand("bool");
      return i === 0 ? first : this.#operand(this.#random.below(5) === 0 ? undefined : first.dtype);
    });
  }

  #operand(dtype?: Dtype): Checked {
    const source = this.#random.below(10);
    if (source < 2) return randomLiteral(this.#random, dtype);
    const fitting = (pool: readonly Checked[]) =>
      pool.filter((expr) => dtype === undefined || expr.dtype === dtype);
    const pools = [source < 6 ? fitting(this.#made) : [], fitting(this.#columns), this.#columns];
    return this.#random.pick(pools.find((pool) => pool.length > 0)!);
  }
}

/** Options that `op` declares but that the generator would never vary. */
export function lacksOptions(op: OpName): boolean {
  const rule = operations[op];
  return ("parameters" in rule || "settings" in rule) && OPTIONS[op] === undefined;
}
