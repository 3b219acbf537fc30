import pl from "nodejs-polars";
import type { Dtype } from "typeframe";
import { seeded } from "./random.js";
import { type Draw, floatSeries, type Recipe, type Variation } from "./recipes.js";

/** Where a table comes from. */
export interface Source<Dtypes = Record<string, Dtype>> {
  readonly dtypes: Dtypes;
  make(rows: number, variation: Variation): pl.DataFrame;
}

/** A table of seeded random columns, with the benchmark's number of rows unless `heightFor` gives another. */
export function generated<Recipes extends Record<string, Recipe>>(
  recipes: Recipes,
  heightFor = ({ rows }: Omit<Draw, "random">): number => rows,
): Source<{ [Name in keyof Recipes]: Recipes[Name]["dtype"] }> {
  const entries = Object.entries(recipes);
  return {
    dtypes: Object.fromEntries(entries.map(([name, { dtype }]) => [name, dtype])) as never,
    make(size, variation) {
      const rows = heightFor({ ...variation, rows: size });
      const columns = entries.map(([name, recipe]) =>
        makeColumn(recipe, { ...variation, rows, random: seeded(name) }).alias(name),
      );
      return pl.DataFrame(columns);
    },
  };
}

function makeColumn(recipe: Recipe, draw: Draw): pl.Series {
  const [value, nulls] = [recipe.values(draw), draw.nulls ?? recipe.nulls];
  if (nulls === undefined) return value;
  const kept = pl.when(pl.col("lot").gtEq(nulls)).then(pl.col("value")).otherwise(pl.lit(null));
  return pl
    .DataFrame({ value, lot: floatSeries(draw.rows, draw.random) })
    .select(kept)
    .getColumn("value");
}
