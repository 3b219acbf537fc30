console.log("-- block --");
import { expr, frame, type Frame } from "typeframe";

const df = frame({ nrs: [1, 2, null], names: ["foo", "ham", "egg"], "unit price": [0.5, 2.5, 4] });

const result: Frame<{ collatz: "i64?"; cheap: "bool" }> = df.select({
  collatz: expr("nrs % 2 == 1 ? 3 * nrs + 1 : nrs // 2"),
  cheap: expr("col('unit price') < col('unit price').mean().fillNull(0) && names != 'ham'"),
});
console.log(result.toColumns());

// @ts-expect-error cannot add i64? and str
const mistake = () => df.select(expr("nrs + names"));

console.log("-- block --");
import { SchemaError } from "typeframe";

for (const typed of ["nrs > 1", "nrs +", "nrs + 1"]) {
  try {
    console.log(df.filter(expr(typed, "bool?")).height);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    console.log(error.message);
  }
}
