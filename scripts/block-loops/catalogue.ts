import { coalesce, col, type Dtypes, schema, when } from "typeframe";
import { between, type Bounds, DATES, I64, INT32, SAFE } from "../../src/core/bounds.js";
import type { Checked } from "../../src/plan/checked.js";
import type { Plan } from "../../src/plan/step.js";
import type { SelectStep } from "../../src/plan/steps/select.js";

// The operations that the interpreter has a loop for. Others with the same code share it, as a sum of decimals
// does with one of integers. A loop also runs on the slots of nulls, so list none that could throw on what those hold,
// as a division of bigints does on zero.

/** One operation, and the ranges of integers to print it for. */
export interface Sample {
  readonly expr: Checked;
  readonly ranges: readonly Bounds[];
}

export const DTYPES = {
  ...{ x: "f64?", y: "f64?", z: "f64?" },
  ...{ a: "i64?", b: "i64?", c: "i64?" },
  ...{ p: "bool?", q: "bool?", r: "bool?" },
  ...{ day: "date?", at: "datetime?", cents: "decimal[2]?", fine: "decimal[4]?" },
} as const satisfies Dtypes;

const [x, y, z] = [col("x"), col("y"), col("z")];
const [a, b, c] = [col("a"), col("b"), col("c")];
const [p, q, r] = [col("p"), col("q"), col("r")];
const [day, at, cents, fine] = [col("day"), col("at"), col("cents"), col("fine")];

const NARROW = [
  between(8, 8),
  between(1, 100),
  between(-100, 100),
  INT32,
  between(1, 2 ** 40),
  between(-(2 ** 40), 2 ** 40),
];
const ANY_WIDTH = [...NARROW, SAFE, between(-(2 ** 54), 2 ** 54), I64];

const RELATIONS = ["eq", "ne", "lt", "le", "gt", "ge"] as const;
const OF_FLOATS = ["neg", "abs", "sqrt", "exp", "log", "floor", "ceil", "round", "isNaN"] as const;
const CALENDAR = ["year", "month", "day", "weekday"] as const;

function samples(ranges: readonly Bounds[], exprs: readonly unknown[]): Sample[] {
  return exprs.map((out) => {
    const { plan } = schema(DTYPES)
      .query()
      .select({ out } as never) as unknown as { plan: Plan };
    return { expr: (plan.steps[0] as SelectStep).outputs[0].expr, ranges };
  });
}

export const CATALOGUE: readonly Sample[] = [
  ...samples(NARROW, [
    ...[x.add(y), x.sub(y), x.mul(y), x.div(y), x.pow(y), x.round(2), x.clip(y, z)],
    ...OF_FLOATS.map((op) => x[op]()),
    ...RELATIONS.flatMap((op) => [x[op](y), a[op](x)]),
    ...[a.floorDiv(b), a.mod(b), a.neg(), a.abs(), a.div(b), a.clip(b, c)],
    ...[x.isBetween(y, z), a.isBetween(b, c), a.isBetween(b, c, { closed: "left" })],
    ...[1, 2, 3, 4].map((count) => a.isIn(Array.from({ length: count }, (_, i) => i))),
    ...[p.and(q), p.or(q), p.xor(q), p.not()],
    ...[when(p).then(x).otherwise(y), when(p).then(a).otherwise(b), when(p).then(q).otherwise(r)],
    ...[coalesce(x, y), coalesce(a, b), coalesce(p, q)],
    ...[x, a, p].flatMap((operand) => [operand.isNull(), operand.isNotNull()]),
    ...[a.cast("f64"), a.cast("i64"), x.cast("i64"), p.cast("i64"), cents.cast("f64"), fine.cast("f64")],
    ...[a.cast("decimal[2]"), at.dt.date(), at.dt.hour()],
  ]),
  ...samples(
    [DATES],
    CALENDAR.map((part) => day.dt[part]()),
  ),
  ...samples(
    [SAFE],
    CALENDAR.map((part) => at.dt[part]()),
  ),
  ...samples(ANY_WIDTH, [a.add(b), a.sub(b), a.mul(b), ...RELATIONS.map((op) => a[op](b))]),
];
