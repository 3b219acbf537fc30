import { describeValue } from "../../core/describe-value.js";
import { quoteName } from "../../io/place.js";
import { groupedBy } from "../groups.js";
import { counted, listed } from "../words.js";
import type { DataFinding, Example, Report } from "./finding.js";

const MOST_VALUES = 10;

export function summaryLine({ summary, only }: Report): string {
  const { errors, warnings, sourceFiles, dataFiles, tables = 0, rows } = summary;
  const problems = [errors > 0 ? counted(errors, "error") : "No errors"];
  if (warnings > 0) problems.push(counted(warnings, "warning"));
  const sources = [
    ...(dataFiles > 0 || tables === 0 ? [counted(dataFiles, "data file")] : []),
    ...(tables > 0 ? [counted(tables, "table")] : []),
  ];
  const data = `${sources.join(" and ")} (${counted(rows, "row")})`;
  const checked = [
    ...(only === "data" ? [] : [counted(sourceFiles, "source file")]),
    ...(only === "code" ? [] : [data]),
  ];
  return `${problems.join(", ")} in ${checked.join(" and ")}.`;
}

export function brokenRule(rule: string, rows: number): string {
  return `the rule ${quoteName(rule)} is broken by ${counted(rows, "row")}`;
}

/** The first failing lines, with those that fail alike put together, and what there is beyond them. */
export function exampleLines({ examples, count, values }: DataFinding): string[] {
  const lines = [...groupedBy(examples, ({ message }) => message)].map(
    ([message, alike]) => placesOf(alike) + message,
  );
  if (examples.length === 0 || count <= examples.length) return lines;
  const more = `and ${(count - examples.length).toLocaleString("en-US")} more`;
  return [
    ...lines,
    values === undefined || values.length === 1 ? more : `${more}; in all: ${tallyOf(values)}`,
  ];
}

function placesOf(examples: readonly Example[]): string {
  const unit = examples[0].line === undefined ? "row" : "line";
  const places = [...new Set(examples.flatMap((example) => example[unit] ?? []))];
  return places.length === 0 ? "" : `${unit}${places.length > 1 ? "s" : ""} ${places.join(", ")}: `;
}

function tallyOf(values: NonNullable<DataFinding["values"]>): string {
  const shown = values.map(
    ({ value, count }) => `${describeValue(value)} (${count.toLocaleString("en-US")})`,
  );
  return listed(shown, MOST_VALUES);
}
