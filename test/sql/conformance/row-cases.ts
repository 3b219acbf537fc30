import { col, ComputeError, element } from "typeframe";
import { isOf, type Kind, kindOf } from "../../../src/core/dtype.js";
import type { Scalar } from "../../../src/core/scalar.js";
import { CASTS } from "../../../src/ops/casts.js";
import type { OpName } from "../../../src/ops/table.js";
import { checkCall } from "../../../src/plan/check-call.js";
import { type Checked, type CheckedCall, checkedColumn } from "../../../src/plan/checked.js";
import { nodesOf } from "../../../src/plan/expressions.js";
import { AWKWARD_FIELDS, Random, SIZE } from "../../support/awkward.js";
import { ExprGenerator, ROW_OPS } from "../../support/random-exprs.js";
import { inMemory, scalarsOf, withOutputs } from "./frames.js";
import { awkward } from "./tables.js";

/** Calls of every row-wise operation. In the first round and each second one after, no operand is itself computed. */
export function rowCases(rounds: number, seed = 15): CheckedCall[] {
  const generator = new ExprGenerator(new Random(seed));
  const isSimple = (call: CheckedCall): boolean =>
    call.length === "rows" &&
    nodesOf(call.args).every((node) => node.kind !== "call" || node.op === "cast" || node.op === "list.eval");
  const isSmall = (call: CheckedCall): boolean =>
    nodesOf([call]).length < 12 && nodesOf(call.args).every((node) => node.op !== "map");
  return Array.from({ length: rounds }, (_, round) =>
    ROW_OPS.map((op: OpName) =>
      generator.call(op, (call) => isSmall(call) && (round % 2 === 1 || isSimple(call))),
    ),
  ).flat();
}

const TARGETS = {
  decimal: ["decimal[0]", "decimal[2]", "decimal[18]"],
  datetime: ["datetime", "datetime[Europe/Berlin]"],
  enum: [SIZE],
};

/** Every cast, from each nullable awkward column. */
export function castCases(): CheckedCall[] {
  return [...AWKWARD_FIELDS].flatMap(([name, from]) => {
    if (!name.endsWith("?") || /^(?:other|positive|int32|safe|letter|time|clock)/.test(name)) return [];
    const targets = Object.keys(CASTS[kindOf(from)]).flatMap((kind) => TARGETS[kind as Kind] ?? [kind]);
    const casts = targets.map((dtype) =>
      checkCall("cast", [checkedColumn(name, from)], { dtype, strict: false, subMicroseconds: "error" }),
    );
    return casts.filter((cast) => cast.kind === "call");
  });
}

const rows = Array.from({ length: awkward.height }, (_, row) => awkward.slice(row, 1));
const known = new WeakMap<Checked, (Scalar | ComputeError)[]>();

/** What memory gives in each row of the awkward table. */
export function outcomesOf(expr: Checked): (Scalar | ComputeError)[] {
  const valuesIn = (df: typeof awkward): (Scalar | ComputeError)[] => {
    const result = inMemory(() => withOutputs(df, [{ name: "value", expr }]));
    if (!(result instanceof ComputeError)) return scalarsOf(result, "value");
    return df === awkward ? rows.flatMap(valuesIn) : [result];
  };
  if (!known.has(expr)) known.set(expr, valuesIn(awkward));
  return known.get(expr)!;
}

const [FIRST_DAY, LAST_DAY] = [-719_162, 2_932_896];

/** Whether a row comes near one of the differences that the support page lists. */
export function isExempt(expr: Checked, row: number, dialect: string): boolean {
  return nodesOf([expr]).some((node) => {
    const value = outcomesOf(node)[row];
    if (typeof value !== "number" && typeof value !== "bigint") return false;
    const size = Math.abs(Number(value));
    const operands = node.args.map((arg) => Math.abs(Number(outcomesOf(arg)[row])));
    if (isOf(node.dtype, "instant")) {
      const day = Number(value) / (node.dtype === "date" ? 1 : 86_400e6);
      return day < FIRST_DAY || day >= LAST_DAY + 1;
    }
    if (node.dtype === "duration") return size >= 2 ** 52 && node.args.some(({ dtype }) => dtype === "f64");
    if (node.dtype !== "f64" || dialect !== "postgres") return false;
    const isOrdinary = (x: number): boolean => x > 0 && x < Infinity;
    return isOrdinary(size)
      ? size > 1e150 || size < 1e-150
      : node.op === "pow" && operands.every(isOrdinary) && !Number.isNaN(size);
  });
}

/** Calls that the generator is unlikely to make. */
export function specialCases(): CheckedCall[] {
  const text = col("text?");
  const exprs = [
    ...[/\bab\b/, /^\w+$/i, /a.*b/, /^.$/u, /\p{Lu}|\s$/u, /^.$/, /a(?=b)/, /^a/m].map((pattern) =>
      text.str.contains(pattern),
    ),
    text.str.extract(/(a)|(b)/, 2),
    text.str.replace(/([a-z])(b?)/, "$2$10\\$&"),
    text.str.replaceAll(/a*/, "-"),
    text.str.normalize("NFKD"),
    text.add("ΑΣ ΟΔΟΣ. İ").str.toLowerCase(),
    text.add("ßŉé").str.toUpperCase(),
    col("stamp").str.toDate("%d %b %Y", { strict: false }),
    col("zoned?").dt.strftime("%+ %U %W %e %l %y %C %s %z %Z %3f"),
    col("zoned?").dt.truncate("45m"),
    col("zoned?").dt.round("1h"),
    col("zoned?").dt.convertTimeZone("CET").dt.hour(),
    col("clock?").dt.replaceTimeZone("Europe/Berlin", { ambiguous: "latest", nonExistent: "earliest" }),
    col("numbers").list.eval(element().cumSum()),
  ];
  return exprs.map((expr) => awkward.lazy().select(expr).plan.steps[0].outputs[0].expr);
}
