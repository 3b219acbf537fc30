/** The programs whose checking cost is measured, and held to a budget by the tests. */

const STEPS = 60;
const COLUMNS = 200;

const repeat = (count: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => text(index)).join("");

function frameOf(columns: number): string {
  return `import { col, cs, expr, schema, when } from "typeframe";
const S = schema({ ${repeat(columns, (i) => `c${i}: "${i % 2 ? "f64" : "i64?"}", `)} });
const df = S.fromRows([]);\n`;
}

/** Each step adds the column that the step before made to one of the first columns. */
function chain(step: (name: string, previous: string, other: string) => string, lastReads: string): string {
  const previous = (i: number): string => (i === STEPS - 1 ? lastReads : i === 0 ? "c1" : `n${i - 1}`);
  return repeat(STEPS, (i) => `\n  ${step(`n${i}`, previous(i), `c${i}`)}`);
}

export const CORRECT = `n${STEPS - 2}`;
export const TYPO = "nope";
export const CURSOR = "¦";

export function freeChain(lastReads: string): string {
  return `${frameOf(COLUMNS)}df${chain((name, a, b) => `.withColumns({ ${name}: col("${a}").add(col("${b}")) })`, lastReads)};`;
}

export function boundChain(lastReads: string): string {
  return `${frameOf(COLUMNS)}df${chain((name, a, b) => `.withColumns(({ col }) => ({ ${name}: col("${a}").add(col("${b}")) }))`, lastReads)};`;
}

export const SELECTOR = `${frameOf(COLUMNS)}const sums = df.select(cs.numeric().sum().name.suffix("_sum"));
const dtypes: ["i64", "f64"] = [sums.dtypes.c0_sum, sums.dtypes.c199_sum];`;

const KYSELY = `import type { Kysely } from "kysely";
declare const db: Kysely<{ data: { ${repeat(COLUMNS, (i) => `c${i}: number; `)} } }>;\n`;

const kyselySum = (name: string, a: string, b: string): string =>
  `.select((eb) => eb(eb.ref("${a}"), "+", eb.ref("${b}")).as("${name}"))`;

/** The like chain. For a step to read the column of the step before, each is a common table expression. */
export function kyselyChain(lastReads: string): string {
  let table = "data";
  const step = (name: string, a: string, b: string): string => {
    const from = table;
    table = `with_${name}`;
    return `.with("${table}", (db) => db.selectFrom("${from}").selectAll()${kyselySum(name, a, b)})`;
  };
  return `${KYSELY}db${chain(step, lastReads)};`;
}

/** A lighter task: one `select`, whose steps read only the table's own columns. */
export function kyselySelect(lastReads: string): string {
  const step = (name: string, a: string, b: string): string => kyselySum(name, /^n\d/.test(a) ? "c1" : a, b);
  return `${KYSELY}db.selectFrom("data").selectAll()${chain(step, lastReads)};`;
}

/** A frame's result is assigned to its exact type, so that a program cannot pass by going unchecked. */
const expecting = (dtype: string, frame: string): string => `const dtype: "${dtype}" = ${frame}.dtypes.x;`;

const calls = (col: string): string =>
  `${col}("c0")${repeat(100, (i) => (i % 2 ? `.mul(${i})` : `.add(${col}("c${i % 10}"))`))}`;
const arms = (col: string): string =>
  `${repeat(30, (i) => `when(${col}("c0").eq(${i})).then(${col}("c1").add(${i})).`)}otherwise(0)`;

/** Programs that must check without "excessively deep". */
export const LARGE: Record<string, string> = {
  "100 calls, free": frameOf(10) + expecting("i64?", `df.select({ x: ${calls("col")} })`),
  "100 calls, bound": frameOf(10) + expecting("i64?", `df.select({ x: ${calls("S.col")} })`),
  "30 arms, free": frameOf(10) + expecting("f64", `df.select({ x: ${arms("col")} })`),
  "30 arms, bound": frameOf(10) + expecting("f64", `df.select({ x: ${arms("S.col")} })`),
  "10 joins":
    frameOf(20) +
    expecting(
      "f64?",
      `df${repeat(10, (i) => `.join(df, { on: "c0", how: "left", suffix: "_${i}" })`)}.select({ x: "c1_9" })`,
    ),
  "1,000 columns":
    frameOf(1000) + expecting("f64", `df.withColumns({ x: col("c999").add(1) }).drop("c1").sort("x")`),
  "a formula of 300 characters":
    frameOf(10) +
    expecting("f64?", `df.select({ x: expr("${repeat(15, () => "(c0 + 1.5) * c1 - c2+")}1") })`),
};

const THIRTY = `import { col, enumOf, expr, len, schema, when } from "typeframe";
const Orders = schema({
  id: "i64", customer: "i64", qty: "i64", price: "f64", discount: "f64?", note: "str?", sent: "date", paid: "datetime?",
  status: enumOf("open", "paid", "void"), isGift: "bool", ${repeat(20, (i) => `c${i}: "${["i64", "f64?", "str", "date"][i % 4]}", `)}
});
const customers = schema({ customer: "i64", region: "str", since: "date" }).fromRows([]);
`;

/** Fifteen steps of the kinds that people write, over 30 columns, in the API of 0.1.0. */
export function everydayChain(lastReads: string): string {
  return `${THIRTY}Orders.fromRows([])
  .filter(col("qty").gt(0).and(col("status").ne("void")))
  .withColumns({ gross: col("price").mul(col("qty")) })
  .withColumns(({ col }) => ({ net: col("gross").mul(col("discount").fillNull(0).neg().add(1)) }))
  .withColumns({ tax: expr("net * 0.19"), year: col("sent").dt.year() })
  .join(customers, { on: "customer", how: "left" })
  .dropNulls("region")
  .withColumns({ size: when(col("qty").gt(10)).then("large").otherwise("small") })
  .filter(({ expr }) => expr("net > 5 && !isGift"))
  .rename({ note: "remark" })
  .withColumns(({ col }) => ({ label: col("remark").fillNull("").str.toUpperCase() }))
  .withColumns({ share: col("net").div(col("net").sum().over("region")), orders: len().over("customer") })
  .drop("c0", "c1")
  .sort("year", "net", { descending: [false, true] })
  .unique("id")
  .select(({ col }) => col("${lastReads}"));`;
}
