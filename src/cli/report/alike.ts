import { groupedBy } from "../groups.js";
import { type CodeFinding, type Finding, isAboutCode } from "./finding.js";

/** Findings that most likely have one cause, such as a rename. Errors come first, and otherwise the order stays. */
export function groupsOf(findings: readonly Finding[]): Finding[][] {
  const groups = [...groupedBy(findings, (finding) => JSON.stringify(causeOf(finding))).values()];
  return groups.sort(([a], [b]) => +(b.severity === "error") - +(a.severity === "error"));
}

function causeOf(finding: Finding): unknown[] {
  const { severity, kind, message } = finding;
  if (isAboutCode(finding)) return [severity, kind, gistOf(finding)];
  const { schema, table, column, rule } = finding;
  // These messages differ from file to file by a count alone.
  const isCounted = column !== undefined || rule !== undefined || finding.examples.length > 0;
  return [severity, kind, schema, table, column, rule, isCounted ? "" : message];
}

/** The compiler's ways of saying that a type lacks a property. Each names the type too, which differs from place to place. */
const LACKS_PROPERTY = new Set(["TS2339", "TS2353", "TS2551", "TS2561", "TS2741"]);

function gistOf({ kind, code, message }: CodeFinding): string {
  const [sentence] = message.split("\n");
  const property = kind === "type-error" && LACKS_PROPERTY.has(code) ? /'[^']*'/.exec(sentence) : null;
  return property?.[0] ?? sentence;
}
