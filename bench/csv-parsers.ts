// Our CSV parser against the maintained ones, from a file to typed columns. It earns its place only at twice their speed.
// npm run bench:csv-parsers [-- --megabytes=100]
import { MEGABYTES, peak, printGoals, printTable, race, seconds } from "./csv/arena.js";

const OURS = "typeframe, inferring";
const OTHERS = ["udsv", "papaparse", "csv-parse"] as const;

const ALL = [OURS, ...OTHERS, "udsv, only splitting"] as const;

const results = race(ALL, MEGABYTES, 3);
const ratio = (name: keyof typeof results): number => results[name].millis / results[OURS].millis;
printTable(
  [`${MEGABYTES} MB of CSV`, "time", "time / typeframe", "peak memory"],
  ALL.map((name) => [name, seconds(results[name].millis), ratio(name).toFixed(1), peak(results[name])]),
);
printGoals({ "at least twice as fast as each of them": OTHERS.every((name) => ratio(name) >= 2) });
