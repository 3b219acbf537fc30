import { SchemaError, structOf } from "typeframe";
import { baseOf, type Dtype, isOf, type ListDtype } from "../../src/core/dtype.js";
import type { Kinds } from "../../src/core/dtypes/families.js";
import { scalarParser } from "../../src/core/js-values.js";
import { parseSpan } from "../../src/core/span.js";
import { literalOf } from "../../src/dsl/literal.js";
import type { Options } from "../../src/ops/parameter.js";
import { roleOf } from "../../src/ops/rule.js";
import { operations, type OpName, ruleOf } from "../../src/ops/table.js";
import { checkCall } from "../../src/plan/check-call.js";
import {
  type Checked,
  type CheckedCall,
  checkedColumn,
  type CheckedLiteral,
  checkedLiteral,
} from "../../src/plan/checked.js";
import { elementOf } from "../../src/plan/items.js";
import { AWKWARD, AWKWARD_FIELDS, LETTER, type Random, SIZE } from "./awkward.js";

const CAST_DTYPES: readonly Dtype[] = [
  "i64",
  "u32",
  "f64",
  "str",
  "bool",
  "date",
  "datetime",
  "datetime[Europe/Berlin]",
  "duration",
  "decimal[0]",
  "decimal[2]",
  "decimal[18]",
  SIZE,
  LETTER,
];
const PATTERNS = ["", "a", "b", ".", "😀", { source: "[ab]", flags: "g" }, { source: "^(.)", flags: "u" }];
const FORMATS = [null, "%Y-%m-%d", "%d/%m/%Y", "%F %T"];
const WRITTEN_FORMATS = ["%F", "%d %b %Y, %A", "%G-W%V-%u %j", "%F %T%.f", "%I:%M %p %%"];
const SPANS = ["1d", "-1mo", "1y2mo3d", "2w", "90m", "-1d12h", "300000y"];
const ZONES = ["Europe/Berlin", "America/St_Johns", "UTC"];
const SETTLINGS = ["raise", "earliest", "latest", "null"];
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

const searching: MakeOptions = (random) => ({ pattern: random.pick(PATTERNS) });
const stripping: MakeOptions = (random) => ({ characters: random.pick([null, "", "ab", "😀 a"]) });
const padding: MakeOptions = (random) => ({ length: random.pick([0, 2, 5]), fill: random.pick([" ", "😀"]) });
const counting: MakeOptions = (random) => ({ n: random.pick([0, 1, 2, -1, -9]) });
const slicing: MakeOptions = (random) => ({
  offset: random.pick([0, 1, -1, -5, 9]),
  length: random.pick([null, 0, 1, 3]),
});
const spreading: MakeOptions = (random) => ({ ddof: random.below(2) });
const bucketing: MakeOptions = (random) => ({
  every: { count: random.pick([1, 2, 15]), unit: random.pick(UNITS) },
});

/** Distinct literals for `like` as users write them, in rising order: a date, for one, is text. */
function literals(random: Random, like: Dtype, count: number): CheckedLiteral[] {
  const [dtype, values] = awkwardLike(random, like);
  const parse = scalarParser(dtype);
  const drawn = new Map(
    Array.from({ length: count }, () => random.pick(values)).map((value) => [parse(value)!, value]),
  );
  return [...drawn].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => literalOf(value));
}

function literalOrNull(random: Random, like: Dtype): CheckedLiteral {
  return random.below(8) === 0 ? literalOf(null) : literals(random, like, 1)[0];
}

function recoding(random: Random, from: Dtype, to: Dtype): Options {
  const old = [...literals(random, from, random.pick([1, 2, 8])), ...(flag(random) ? [literalOf(null)] : [])];
  return { old, new: old.map(() => literalOrNull(random, to)) };
}

/** An expression over a list's items, of one of these operations. */
function body(random: Random, [list]: readonly Checked[], ops: readonly OpName[]): Options {
  const [op, element] = [random.pick(ops), elementOf(list.dtype)];
  const operands = ruleOf(op).operands === 1 ? [element] : [element, randomLiteral(random, element.dtype)];
  return { body: checkCall(op, operands, op === "cumSum" ? { reverse: false } : {}) };
}

/** Options for the operations that have any. */
const OPTIONS: { readonly [Op in OpName]?: MakeOptions } = {
  round: (random) => ({
    decimals: random.pick([0, 0, 1, 2, 400]),
    mode: random.pick(["halfToEven", "halfAwayFromZero"]),
  }),
  log: (random) => ({ base: random.pick([null, 2, 10]) }),
  isIn: (random, [{ dtype }]) => ({
    values: Array.from({ length: random.pick([0, 1, 3, 20]) }, () => randomLiteral(random, dtype)),
  }),
  isBetween: (random) => ({ closed: random.pick(["both", "left", "right", "none"]) }),
  concatStr: (random) => ({ separator: random.pick(["", '"\\']), ignoreNulls: flag(random) }),
  "str.slice": slicing,
  "str.head": counting,
  "str.tail": counting,
  "str.normalize": (random) => ({ form: random.pick(["NFC", "NFD", "NFKC", "NFKD"]) }),
  "str.stripChars": stripping,
  "str.stripCharsStart": stripping,
  "str.stripCharsEnd": stripping,
  "str.padStart": padding,
  "str.padEnd": padding,
  "str.zfill": (random) => ({ length: random.pick([0, 2, 5]) }),
  "str.contains": searching,
  "str.find": searching,
  "str.countMatches": searching,
  "str.extract": (random) => ({ pattern: random.pick(PATTERNS), group: random.below(2) }),
  "str.extractAll": searching,
  "str.split": (random) => ({ by: random.pick(PATTERNS) }),
  "str.replace": replacing,
  "str.replaceAll": replacing,
  "str.toDate": parsing,
  "str.toDatetime": (random, operands) => ({
    ...parsing(random, operands),
    subMicroseconds: precision(random),
  }),
  "dt.truncate": bucketing,
  "dt.round": bucketing,
  "dt.epoch": (random) => ({ unit: random.pick(["us", "ms", "s", "d"]) }),
  "dt.strftime": (random) => ({ format: random.pick(WRITTEN_FORMATS) }),
  "dt.offsetBy": (random) => ({ by: parseSpan(random.pick(SPANS)) }),
  "dt.convertTimeZone": (random) => ({ zone: random.pick(ZONES) }),
  "dt.replaceTimeZone": (random) => ({
    zone: random.pick([null, ...ZONES]),
    ambiguous: random.pick(SETTLINGS),
    nonExistent: random.pick(SETTLINGS),
  }),
  datetime: (random) => ({ timeZone: random.pick([null, ...ZONES]) }),
  duration: (random, { length }) => ({
    names: ruleOf("duration")
      .operandNames!.slice(random.below(8 - length))
      .slice(0, length),
  }),
  "list.eval": (random, operands) =>
    body(random, operands, ["add", "mul", "eq", "isNull", "cumSum", "max", "fillNull"]),
  "list.filter": (random, operands) => body(random, operands, ["gt", "ne", "isNotNull", "isUnique"]),
  "list.std": spreading,
  "list.var": spreading,
  "list.join": (random) => ({ separator: random.pick(["", ", "]), ignoreNulls: flag(random) }),
  "list.slice": slicing,
  "list.head": counting,
  "list.tail": counting,
  "list.sort": (random) => ({ descending: flag(random), nullsLast: flag(random) }),
  "list.unique": () => ({ maintainOrder: true }),
  cut(random, [{ dtype }]) {
    const breaks = literals(random, dtype, random.pick([0, 1, 3, 20])).filter(
      ({ value }) => !Number.isNaN(value),
    );
    const labels = Array.from({ length: breaks.length + 1 }, (_, i) => `#${i}`);
    return { breaks, labels: flag(random) ? labels : null, leftClosed: flag(random) };
  },
  replace: (random, [{ dtype }]) => recoding(random, dtype, dtype),
  replaceStrict(random, [{ dtype }]) {
    const to = randomLiteral(random).dtype;
    return {
      ...recoding(random, dtype, to),
      default: flag(random) ? literalOrNull(random, to) : null,
      returnDtype: null,
    };
  },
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

/** The dtypes that a literal can have, each with its awkward values. */
const LITERALS = Object.values(AWKWARD).filter(([dtype]) => isOf(dtype, "ordered"));

/** A dtype that can meet `like`, or any without one, and its values. */
function awkwardLike(random: Random, like?: Dtype): (typeof LITERALS)[number] {
  const meets = (dtype: Dtype): boolean =>
    dtype === like || (NUMBERS.includes(dtype) && NUMBERS.includes(like));
  const fitting = LITERALS.filter(([dtype]) => meets(dtype));
  return random.pick(fitting.length > 0 ? fitting : LITERALS);
}

function randomLiteral(random: Random, like?: Dtype): CheckedLiteral {
  const [dtype, values] = awkwardLike(random, like);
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
  call(op: OpName, isWanted = (_: CheckedCall): boolean => true): CheckedCall {
    for (let attempt = 0; attempt < 2000; attempt++) {
      const operands = this.#operands(op);
      try {
        const call = checkCall(op, operands, OPTIONS[op]?.(this.#random, operands) ?? {});
        if (call.kind !== "call" || call.op !== op || !isWanted(call)) continue;
        if (this.#made.push(call) > 24) this.#made.splice(this.#random.below(24), 1);
        return call;
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
      }
    }
    throw new Error(`no valid call of ${op} was found: it may need an entry in OPTIONS`);
  }

  /** Operands for one of the rule's signatures, each as likely as the next, and now and then a stray one. */
  #operands(op: OpName): Checked[] {
    const random = this.#random;
    const rule = ruleOf(op);
    const { operands, fewest = 1, most = fewest + 3 } = rule;
    const many = op === "when" ? random.pick([3, 3, 5, 7]) : fewest + random.below(most - fewest + 1);
    const count = operands === "many" ? many : operands;
    const row = random.pick(rule.signatures);
    const kindsAt = (i: number): readonly Kinds[] =>
      "pair" in row ? row.pair[i] : "common" in row ? row.common : row.apart;
    const ofKinds = (kinds: readonly Kinds[]): Checked =>
      this.#operand(
        random.pick(this.#columns.filter(({ dtype }) => kinds.some((each) => isOf(dtype, each)))).dtype,
      );
    const first = ofKinds(op.startsWith("list.") ? ["list"] : kindsAt(0));
    return Array.from({ length: count }, (_, i) => {
      if (roleOf(rule, i, count) === "condition") return this.#operand("bool");
      if (op === "date" || op === "datetime") return this.#partOfDate();
      if (i === 0) return first;
      if (op === "list.contains") return this.#operand(baseOf((first.dtype as ListDtype).item));
      if ("pair" in row || random.below(4) === 0) return ofKinds(kindsAt(i));
      return this.#operand(random.below(6) === 0 ? undefined : first.dtype);
    });
  }

  /** Mostly a small positive number, or no date would exist. */
  #partOfDate(): Checked {
    const random = this.#random;
    if (random.below(8) === 0) return this.#operand("i64");
    return flag(random) ? checkedColumn("positive?", "i64?") : checkedLiteral(1 + random.below(12), "i64");
  }

  #operand(dtype?: Dtype): Checked {
    const source = this.#random.below(10);
    if (source < 2 && (dtype === undefined || isOf(dtype, "ordered")))
      return randomLiteral(this.#random, dtype);
    const fitting = (pool: readonly Checked[]) =>
      pool.filter((expr) => dtype === undefined || expr.dtype === dtype || isMadeAlike(expr.dtype, dtype));
    const pools = [source < 6 ? fitting(this.#made) : [], fitting(this.#columns), this.#columns];
    return this.#random.pick(pools.find((pool) => pool.length > 0)!);
  }
}

/** Operations make lists and decimals of dtypes that no column has, and those must be operands too. */
function isMadeAlike(a: Dtype, b: Dtype): boolean {
  return (["list", "decimal"] as const).some((kind) => isOf(a, kind) && isOf(b, kind));
}

/** Options that `op` declares but that the generator would never vary. */
export function lacksOptions(op: OpName): boolean {
  const rule = operations[op];
  return (rule.parameters ?? rule.settings) !== undefined && OPTIONS[op] === undefined;
}
