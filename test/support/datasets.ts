import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { enumOf, schema } from "typeframe";

/** The path of a file in `vega-datasets`. */
export function datasetPath(file: string): string {
  return fileURLToPath(new URL(`../../node_modules/vega-datasets/data/${file}`, import.meta.url));
}

// The loaders parse the files themselves, so that tests of verbs do not rest on our own readers.
const text = (file: string): string => readFileSync(datasetPath(file), "utf8");
const jsonRows = (file: string): Record<string, never>[] => JSON.parse(text(file));
const csvRows = (file: string, numbers: readonly string[]): never[] =>
  parse(text(file), {
    columns: true,
    cast: (value, { column, header }) =>
      header ? value : value === "NA" ? null : numbers.includes(column as string) ? Number(value) : value,
  }) as never[];

export const Penguins = schema({
  species: enumOf("Adelie", "Chinstrap", "Gentoo"),
  island: "str",
  beakLength: "f64?",
  beakDepth: "f64?",
  flipper: "u32?",
  mass: "i64?",
  sex: "str?",
});

/** 344 penguins, with nulls in every measurement. */
export function penguins() {
  return Penguins.fromRows(
    jsonRows("penguins.json").map((row) => ({
      species: row["Species"],
      island: row["Island"],
      beakLength: row["Beak Length (mm)"],
      beakDepth: row["Beak Depth (mm)"],
      flipper: row["Flipper Length (mm)"],
      mass: row["Body Mass (g)"],
      sex: row["Sex"],
    })),
  );
}

export const Flights = schema({
  date: "datetime",
  delay: "i64",
  distance: "i64",
  origin: "str",
  destination: "str",
});

/** US flights of early 2001. */
export function flights(size: "2k" | "5k" | "10k" | "20k" = "2k") {
  const rows = jsonRows(`flights-${size}.json`);
  return Flights.fromRows(
    rows.map((row) => ({ ...row, date: String(row.date).replaceAll("/", "-") }) as never),
  );
}

export const Airports = schema({
  iata: "str",
  name: "str",
  city: "str?",
  state: "str?",
  country: "str",
  latitude: "f64",
  longitude: "f64",
});

/** 3,376 airports. `iata` matches the flights' `origin` and `destination`. */
export function airports() {
  return Airports.fromRows(csvRows("airports.csv", ["latitude", "longitude"]));
}

export const Weather = schema({
  date: "date",
  precipitation: "f64",
  temp_max: "f64",
  temp_min: "f64",
  wind: "f64",
  weather: enumOf("sun", "fog", "drizzle", "rain", "snow"),
});

/** Seattle's weather, one row for each of 1,461 days. */
export function weather() {
  return Weather.fromRows(csvRows("seattle-weather.csv", ["precipitation", "temp_max", "temp_min", "wind"]));
}
