// Our CSV parser against the maintained ones, from a file to typed columns. It earns its place only at twice their speed.
// npx tsx bench/csv-parsers.ts [--megabytes=100]
import { MEGABYTES, peak, printGoals, printTable, race, seconds } from "./csv/arena.js";

const OURS = "typeframe, inferring";
const OTHERS = ["udsv", "papaparse", "csv-parse"] as const;

const results = race([OURS, ...OTHERS], MEGABYTES, 3);
const ratio = (name: keyof typeof results): number => results[name].millis / results[OURS].millis;
printTable(
  [`${MEGABYTES} MB of CSV`, "time", "time / typeframe", "peak memory"],
  ([OURS, ...OTHERS] as const).map((name) => [
    name,
    seconds(results[name]),
    ratio(name).toFixed(1),
    peak(results[name]),
  ]),
);
printGoals({ "at least twice as fast as each of them": OTHERS.every((name) => ratio(name) >= 2) });
