import { col, type DynamicFrame, type Expr, maxHorizontal, schema, when } from "typeframe";
import { seeded } from "../data/random.js";

const [x, y, a]: Expr[] = [col("x"), col("y"), col("a")];

/** Ten operations, each for typeframe and as Arquero's source. */
const STEPS: readonly [(inner: Expr) => Expr, (inner: string) => string][] = [
  [(inner) => inner.add(y), (inner) => `(${inner} + d.y)`],
  [(inner) => inner.sub(x), (inner) => `(${inner} - d.x)`],
  [(inner) => inner.mul(y), (inner) => `(${inner} * d.y)`],
  [(inner) => inner.mul(a), (inner) => `(${inner} * d.a)`],
  [(inner) => inner.add(2.5), (inner) => `(${inner} + 2.5)`],
  [(inner) => inner.div(y.add(1.5)), (inner) => `(${inner} / (d.y + 1.5))`],
  [(inner) => inner.abs(), (inner) => `abs(${inner})`],
  [(inner) => inner.neg(), (inner) => `(-${inner})`],
  [(inner) => maxHorizontal(inner, y), (inner) => `greatest(${inner}, d.y)`],
  [(inner) => when(y.gt(0.5)).then(inner).otherwise(x), (inner) => `(d.y > 0.5 ? ${inner} : d.x)`],
];

export const DISTINCT_EXPRESSIONS = 100_000;

/** Five steps, chosen by the digits of a number, so that no two indexes share a shape or generated code. */
const stepsOf = (index: number): typeof STEPS =>
  [...String((index * 61_803) % DISTINCT_EXPRESSIONS).padStart(5, "0")].map((digit) => STEPS[Number(digit)]);

export const nthExpression = (index: number): Expr =>
  stepsOf(index).reduce((inner, [step]) => step(inner), x);

export const nthSource = (index: number): string =>
  stepsOf(index).reduce((inner, [, step]) => step(inner), "d.x");

/** The columns that these expressions read. */
export function operands(length: number): { columns: Record<string, number[]>; frame: DynamicFrame } {
  const random = seeded("operands");
  const columns = {
    x: Array.from({ length }, random),
    y: Array.from({ length }, random),
    a: Array.from({ length }, () => Math.floor(random() * 1000)),
  };
  return { columns, frame: schema({ x: "f64", y: "f64", a: "i64" }).fromColumns(columns) };
}
