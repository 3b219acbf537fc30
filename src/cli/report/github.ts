import { relative, resolve, sep } from "node:path";
import { quoteName } from "../../io/place.js";
import { groupedBy } from "../groups.js";
import { inert } from "../terminal.js";
import { clipped, counted, listed } from "../words.js";
import { groupsOf } from "./alike.js";
import { type DataFinding, type Finding, isAboutCode, type Report } from "./finding.js";
import { exampleLines, summaryLine } from "./phrases.js";

interface Annotation {
  readonly level: "error" | "warning" | "notice";
  readonly file: string;
  readonly line: number | undefined;
  readonly col?: number | undefined;
  readonly title: string;
  readonly lines: readonly string[];
}

/** GitHub shows this many annotations of each level for a step, and drops the rest without a word. */
const MOST_SHOWN = 10;
const MOST_PLACES = 20;
const LONGEST_GIST = 150;

/**
 * Workflow commands for GitHub Actions: the findings, and a notice on each line that uses a drifted column.
 * @param workspace the root of the repository, from which GitHub wants its paths
 */
export function githubReport(report: Report, workspace: string): string {
  const commands = annotationsOf(report.findings).map((annotation) => command(annotation, workspace));
  return [...commands, summaryLine(report), ""].join("\n");
}

function annotationsOf(findings: readonly Finding[]): Annotation[] {
  const noticed = new Set<string>();
  const uses = findings.map((finding) => (isAboutCode(finding) ? [] : notices(finding, noticed)));
  const each = findings.flatMap((finding, index) => [annotationOf([finding]), ...uses[index]]);
  const levels = [...groupedBy(each, ({ level }) => level).values()];
  if (levels.every(({ length }) => length <= MOST_SHOWN)) return each;
  return [
    ...[...groupedBy(findings, ({ severity }) => severity).values()].flatMap(condensed),
    ...inTurns(uses),
  ];
}

/** One for each finding if GitHub will show them all, or else for each cause. The last may have to stand for several. */
function condensed(findings: readonly Finding[]): Annotation[] {
  const groups = findings.length > MOST_SHOWN ? groupsOf(findings) : findings.map((finding) => [finding]);
  if (groups.length <= MOST_SHOWN) return groups.map(annotationOf);
  return [
    ...groups.slice(0, MOST_SHOWN - 1).map(annotationOf),
    annotationOfRest(groups.slice(MOST_SHOWN - 1)),
  ];
}

function annotationOf([finding, ...alike]: readonly Finding[]): Annotation {
  const { severity: level, file, line, kind, message } = finding;
  const common = { level, file, line, title: `typeframe ${kind}` };
  const others = alike.length === 0 ? [] : [`also in ${listed(alike.map(placeOf), MOST_PLACES)}`];
  if (isAboutCode(finding)) {
    const sentences = kind === "type-error" ? message.split("\n") : [message];
    return { ...common, col: finding.character, lines: [...sentences, ...others] };
  }
  const uses = finding.uses.map((use) => `used at ${placeOf(use)}`);
  return { ...common, lines: [message, ...others, ...exampleLines(finding), ...uses] };
}

function annotationOfRest(groups: readonly (readonly Finding[])[]): Annotation {
  const [[{ severity: level, file, line }]] = groups;
  const lines = groups.map(([finding, ...alike]) => {
    const more = alike.length === 0 ? "" : ` (and ${alike.length} like it)`;
    return `${placeOf(finding)}: ${clipped(finding.message.split("\n")[0], LONGEST_GIST)}${more}`;
  });
  const title = `typeframe: ${counted(groups.flat().length, `more ${level}`)}`;
  return { level, file, line, title, lines: ["The job summary has each of these in full:", ...lines] };
}

function placeOf({ file, line }: Pick<Finding, "file" | "line">): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** The first of each list, then the second of each, so that those that GitHub shows are not all of one. */
function inTurns<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const ranked = lists.flatMap((list) => list.map((item, turn) => ({ item, turn })));
  return ranked.sort((a, b) => a.turn - b.turn).map(({ item }) => item);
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
