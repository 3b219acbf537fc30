// Typed expressions on the 344 Palmer penguins of vega-datasets, nulls and all. Run it with: npm start
import { col, compile, enumOf, expr, len, schema, when } from "typeframe";
import { readJson } from "typeframe/io";

const Penguins = schema({
  Species: enumOf("Adelie", "Chinstrap", "Gentoo"),
  "Beak Length (mm)": "f64?",
  "Beak Depth (mm)": "f64?",
  "Body Mass (g)": "i64?",
  Sex: "str?",
});

const file = new URL("../node_modules/vega-datasets/data/penguins.json", import.meta.url);

// From here on, a misspelt name or a sum of text would not compile.
const penguins = (await readJson(file, { schema: Penguins })).rename({
  Species: "species",
  "Beak Length (mm)": "beakLength",
  "Beak Depth (mm)": "beakDepth",
  "Body Mass (g)": "grams",
  Sex: "sex",
});

// Methods and formulas are checked alike. A null goes through arithmetic, and meets no condition.
export const measured = penguins.select("species", {
  kg: col("grams").div(1000),
  beakRatio: expr("(beakLength / beakDepth).round(2)"),
  overSpeciesMean: expr("(grams - grams.mean().over(species)).round()"),
  build: when(col("grams").ge(4500))
    .then("heavy")
    .when(col("grams").lt(4500))
    .then("light")
    .otherwise("unknown"),
});

export const bySpecies = penguins
  .groupBy("species")
  .agg({
    birds: len(),
    unweighed: col("grams").nullCount(),
    meanKg: col("grams").mean().div(1000),
    maleKg: col("grams").filter(col("sex").eq("MALE")).mean().div(1000),
    longestBeak: col("beakLength").max(),
  })
  .sort("meanKg", { descending: true });

// (row: { "Beak Length (mm)": number | null; "Beak Depth (mm)": number | null }) => boolean | null
const hasSlenderBeak = compile(Penguins, col("Beak Length (mm)").div(col("Beak Depth (mm)")).gt(3));

console.log(`The penguins, held to their schema as they were read\n${penguins}\n`);
console.log(`New columns, from methods, formulas, a window and a conditional\n${measured}\n`);
console.log(`One row for each species\n${bySpecies}\n`);
console.log(`The function generated for "is the beak over three times as long as it is deep?"`);
console.log(`${hasSlenderBeak.source}\n`);
console.log("Now try a file of your own: npm start -- FILE");
