// Our CSV parser against the maintained ones, from a file to typed columns. It earns its place only at twice their speed.
// npm run bench:csv-parsers [-- --megabytes=100 --write]
import { MEGABYTES, peak, printGoals, race, seconds } from "./csv/arena.js";
import { table } from "./report/format.js";
import { publish } from "./report/page.js";

const OURS = "typeframe, inferring";
const OTHERS = ["udsv", "papaparse", "csv-parse"] as const;

const ALL = [OURS, ...OTHERS, "udsv, only splitting"] as const;

const results = race(ALL, MEGABYTES, 3);
const ratio = (name: keyof typeof results): number => results[name].millis / results[OURS].millis;
const parsers = table(
  [`${MEGABYTES} MB of CSV`, "time", "time / typeframe", "peak memory"],
  ALL.map((name) => [name, seconds(results[name].millis), ratio(name).toFixed(1), peak(results[name])]),
);
await publish("csv-parsers", parsers);
printGoals({ "at least twice as fast as each of them": OTHERS.every((name) => ratio(name) >= 2) });
