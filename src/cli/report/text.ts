import { quoteName } from "../../io/place.js";
import { displayWidth } from "../../runtime/print/width.js";
import { groupedBy } from "../groups.js";
import { inert, inertLines, type Paint } from "../terminal.js";
import { clipped, counted, listed } from "../words.js";
import { type CodeFinding, type DataFinding, type Finding, isAboutCode, type Report } from "./finding.js";
import { exampleLines, summaryLine } from "./phrases.js";

const LONGEST_LINE = 160;
const LONGEST_USE = 100;
const MOST_FILES = 5;

export function textReport(report: Report, paint: Paint): string {
  const write = findingWriter(paint);
  const blocks = [...groupedBy(report.findings, likenessOf).values()].map(([finding, ...alike]) => {
    const [first, ...details] = write(finding);
    return [first, ...otherFiles(alike), ...details];
  });
  blocks.push([paint(report.ok ? "green" : "red", summaryLine(report))]);
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

/** Gives the heading and details of one finding after another, and lists a column's uses only once. */
export function findingWriter(paint: Paint): (finding: Finding) => string[] {
  const shown = new Set<string>();
  return (finding) => [
    heading(finding, paint),
    ...(isAboutCode(finding) ? codeFrame(finding, paint) : dataDetails(finding, shown, paint)),
  ];
}

/** A header that changed has changed in many files, and is told once. Any other finding is like only itself. */
function likenessOf(finding: Finding): unknown {
  const isOfHeader = finding.kind === "missing-column" || finding.kind === "extra-column";
  if (!isOfHeader || finding.examples.length > 0) return finding;
  return JSON.stringify([finding.schema, finding.severity, finding.message]);
}

function otherFiles(findings: readonly Finding[]): string[] {
  const files = findings.map(({ file }) => inert(file));
  return files.length === 0 ? [] : [`  also in ${listed(files, MOST_FILES)}`];
}

function heading(finding: Finding, paint: Paint): string {
  const { file, line, severity, message } = finding;
  const place = [inert(file), line, isAboutCode(finding) ? finding.character : undefined]
    .filter(Boolean)
    .join(":");
  const label = finding.kind === "type-error" ? `${severity} ${finding.code}` : severity;
  const sentence = finding.kind === "type-error" ? inertLines(message) : inert(message);
  return `${paint("cyan", place)}: ${paint(severity === "error" ? "red" : "yellow", label)}: ${paint("bold", sentence)}`;
}

function codeFrame({ frame, line, character = 1, length = 1 }: CodeFinding, paint: Paint): string[] {
  const width = String(frame.at(-1)?.line).length;
  const gutter = (label: number | string): string => paint("dim", `  ${String(label).padStart(width)} |`);
  // A long line is shown from shortly before the mistake.
  const skipped = character > LONGEST_LINE - 20 ? character - 40 : 0;
  const shown = (text: string): string =>
    inert(clipped(text.slice(skipped), LONGEST_LINE).replaceAll("\t", "  "));
  return frame.flatMap(({ line: number, text }) => {
    const row = `${gutter(number)} ${shown(text)}`.trimEnd();
    if (number !== line) return row;
    const [start, end] = [0, length].map((offset) =>
      displayWidth(shown(text.slice(0, character - 1 + offset))),
    );
    return [row, `${gutter("")} ${" ".repeat(start)}${paint("red", "^".repeat(Math.max(1, end - start)))}`];
  });
}

/** `shown` holds the columns whose uses have been shown, since many files tend to drift alike. */
function dataDetails(finding: DataFinding, shown: Set<string>, paint: Paint): string[] {
  const { schema, struct, uses } = finding;
  const column = struct ?? finding.column;
  const examples = exampleLines(finding).map((line) => `  ${inert(line)}`);
  if (column === undefined || uses.length === 0) return examples;
  const title = `  ${inert(quoteName(column))} is used on ${counted(uses.length, "line")}`;
  const key = JSON.stringify([schema, column]);
  if (shown.has(key)) return [...examples, `${title}, listed above`];
  shown.add(key);
  const places = uses.map(({ file, line }) => `${inert(file)}:${line}`);
  const width = places.reduce((widest, place) => Math.max(widest, place.length), 0);
  const rows = uses.map(({ text }, index) => {
    const code = inert(clipped(text.replaceAll("\t", " "), LONGEST_USE));
    return `    ${paint("cyan", places[index].padEnd(width))}  ${paint("dim", code)}`;
  });
  return [...examples, `${title}:`, ...rows];
}
