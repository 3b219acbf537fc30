import { counted } from "../words.js";
import type { DataFinding, Example, Report } from "./finding.js";

export function summaryLine({ errors, warnings, sourceFiles, dataFiles, rows }: Report["summary"]): string {
  const problems = [errors > 0 ? counted(errors, "error") : "No errors"];
  if (warnings > 0) problems.push(counted(warnings, "warning"));
  const data = `${counted(dataFiles, "data file")} (${counted(rows, "row")})`;
  return `${problems.join(", ")} in ${counted(sourceFiles, "source file")} and ${data}.`;
}

/** The first failing lines, and how many more there are. */
export function exampleLines({ examples, count }: DataFinding): string[] {
  const more = examples.length > 0 && count > examples.length;
  return [
    ...examples.map(exampleLine),
    ...(more ? [`and ${(count - examples.length).toLocaleString("en-US")} more`] : []),
  ];
}

function exampleLine({ line, row, message }: Example): string {
  if (line !== undefined) return `line ${line}: ${message}`;
  return row === undefined ? message : `row ${row}: ${message}`;
}
