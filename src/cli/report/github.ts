import { relative, resolve, sep } from "node:path";
import { quoteName } from "../../io/place.js";
import { inert } from "../terminal.js";
import { type DataFinding, isAboutCode, type Report } from "./finding.js";
import { exampleLines, summaryLine } from "./phrases.js";

interface Annotation {
  readonly level: "error" | "warning" | "notice";
  readonly file: string;
  readonly line: number | undefined;
  readonly col?: number | undefined;
  readonly title: string;
  readonly lines: readonly string[];
}

/**
 * Workflow commands for GitHub Actions: one for each finding, and a notice on each line that uses a drifted column.
 * @param workspace the root of the repository, from which GitHub wants its paths
 */
export function githubReport({ summary, findings }: Report, workspace: string): string {
  const noticed = new Set<string>();
  const annotations = findings.flatMap((finding): Annotation[] => {
    const { severity: level, file, line, kind, message } = finding;
    const common = { level, file, line, title: `typeframe ${kind}` };
    if (isAboutCode(finding)) {
      return [
        { ...common, col: finding.character, lines: kind === "type-error" ? message.split("\n") : [message] },
      ];
    }
    const uses = finding.uses.map((use) => `used at ${use.file}:${use.line}`);
    return [{ ...common, lines: [message, ...exampleLines(finding), ...uses] }, ...notices(finding, noticed)];
  });
  return [...annotations.map((annotation) => command(annotation, workspace)), summaryLine(summary), ""].join(
    "\n",
  );
}

function notices(finding: DataFinding, noticed: Set<string>): Annotation[] {
  const { schema, struct, file, message, uses } = finding;
  const column = struct ?? finding.column;
  const key = JSON.stringify([schema, column]);
  if (column === undefined || noticed.has(key)) return [];
  noticed.add(key);
  const lines = [`This line uses ${quoteName(column)}. In ${file}, ${message}`];
  return uses.map((use) => ({
    level: "notice",
    file: use.file,
    line: use.line,
    title: "typeframe drift",
    lines,
  }));
}

function command({ level, file, line, col, title, lines }: Annotation, workspace: string): string {
  const path = relative(workspace, resolve(file)).replaceAll(sep, "/");
  const properties = Object.entries({ file: path, line, col, title })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escaped(String(value), /[%:,]/g)}`);
  return `::${level} ${properties.join(",")}::${lines.map((text) => escaped(text, /%/g)).join("%0A")}`;
}

/** A command is one line, so text with no line break of its own cannot start another. */
function escaped(text: string, special: RegExp): string {
  return inert(text).replace(special, encodeURIComponent);
}
