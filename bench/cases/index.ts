import { arithmetic } from "./arithmetic.js";
import type { Case } from "./case.js";
import { distinct } from "./distinct.js";
import { filters } from "./filters.js";
import { flightsPipeline } from "./flights.js";
import { groups } from "./groups.js";
import { joins } from "./joins.js";
import { lists } from "./lists.js";
import { logic } from "./logic.js";
import { money } from "./money.js";
import { sorting } from "./sorting.js";
import { text } from "./text.js";
import { timeSeries } from "./time-series.js";
import { zones } from "./zones.js";

export const ROW_WISE: readonly Case[] = [...arithmetic, ...logic, ...text];

/** The cases on generated data, which run at every size. */
export const CASES: readonly Case[] = [
  ...ROW_WISE,
  ...filters,
  ...distinct,
  ...groups,
  ...joins,
  ...sorting,
  ...lists,
  ...money,
  ...timeSeries,
  ...zones,
];

export function caseNamed(name: string): Case {
  const found = [...CASES, flightsPipeline].find((each) => each.name === name);
  if (found === undefined) throw new Error(`there is no case '${name}'`);
  return found;
}
