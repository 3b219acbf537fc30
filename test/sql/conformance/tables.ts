import { col, type DynamicFrame, schema, struct, when } from "typeframe";
import { AWKWARD_FIELDS, awkwardRows, Random } from "../../support/awkward.js";
import { everyDtype, seededRandom } from "../../verbs/support.js";

// The tables of the suite. Each has the key `id`, which is the row's position.

/** Puts a frame where a database can read it. The rows are stored in another order than their keys'. */
export type Load = (df: DynamicFrame) => Promise<DynamicFrame>;

export const awkward: DynamicFrame = schema({ id: "i64", ...Object.fromEntries(AWKWARD_FIELDS) }).fromRows(
  awkwardRows(new Random(15), 48).map((row, id) => ({ id, ...row })),
);

const random = seededRandom(15);
const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];

/** Few values, which repeat within each group, and whose sums do not depend on their order. */
export const grouped: DynamicFrame = everyDtype(40, 15).concat(
  schema({
    g: "str?",
    n: "i64",
    x: "f64?",
    price: "decimal[2]?",
    wait: "duration?",
    day: "date",
    at: "datetime[Europe/Berlin]",
  }).fromRows(
    Array.from({ length: 40 }, (_, row) => ({
      g: row === 7 ? "alone" : pick(["b", "a", "a", "B", null]),
      n: pick([-3, 1, 2, 2, 7, 11]),
      x: pick([null, -1.5, 0, 0.25, 0.25, 3, 100.5]),
      price: pick([null, "0.10", "-2.50", "19.99", "19.99"]),
      wait: pick([null, "1us", "2us", "-90m", "36h"]),
      day: new Date(Date.UTC(2024, 0, 25 + random(45))),
      at: new Date(Date.UTC(2024, 2, 29, 0, 30 * random(200))),
    })),
  ),
  { how: "horizontal" },
);

/** PostgreSQL has no column type for a struct, so structs are stored field by field, and put together again. */
export async function loadFlat(df: DynamicFrame, load: Load): Promise<DynamicFrame> {
  const structs = df.columns.filter((name) => df.dtypes[name].kind === "struct");
  const fieldsOf = (name: string): string[] => Object.keys(df.dtypes[name].fields);
  const parts = structs.flatMap((name) => [
    col(name).isNotNull().alias(`has ${name}`),
    ...fieldsOf(name).map((field) => {
      const value = col(name).struct.field(field);
      const dtype = df.dtypes[name].fields[field];
      return (dtype.endsWith("?") ? value : value.fillNull(dtype === "str" ? "" : 0)).alias(
        `${name} ${field}`,
      );
    }),
  ]);
  const table = await load(df.withColumns(parts).drop(structs));
  const wholes = structs.map((name) => {
    const whole = struct(Object.fromEntries(fieldsOf(name).map((field) => [field, col(`${name} ${field}`)])));
    return (
      df.dtypes[name].isNullable
        ? when(col(`has ${name}`))
            .then(whole)
            .otherwise(null)
        : whole
    ).alias(name);
  });
  return table.withColumns(wholes).select(df.columns);
}
