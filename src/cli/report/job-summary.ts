import { appendFileSync, statSync } from "node:fs";
import { counted } from "../words.js";
import { groupsOf } from "./alike.js";
import type { Finding, Report } from "./finding.js";
import { summaryLine } from "./phrases.js";
import { findingWriter } from "./text.js";

/** GitHub drops the whole summary of a step if it is larger. */
const LIMIT_BYTES = 2 ** 20;
/** Room for what stands around the findings. */
const RESERVED_BYTES = 1000;

/** Adds the report to the summary of a step, after whatever is there. */
export function appendJobSummary(file: string, report: Report): void {
  const used = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (used + RESERVED_BYTES > LIMIT_BYTES) throw new Error("it is as large as GitHub allows");
  appendFileSync(file, jobSummary(report, LIMIT_BYTES - used));
}

/** Every finding, as Markdown of at most `bytes`. Users' text stands only within code fences, where it means nothing. */
export function jobSummary(report: Report, bytes = LIMIT_BYTES): string {
  const write = findingWriter((_style, text) => text);
  const groups = groupsOf(report.findings).map((alike) => ({
    heading: headingOf(alike),
    blocks: alike.map((finding) => fenced(write(finding).join("\n"))),
    shown: [] as string[],
  }));

  // The groups take turns, so that a large one cannot crowd out the rest.
  let [room, omitted] = [bytes - RESERVED_BYTES, 0];
  for (let turn = 0, open = groups; open.length > 0; turn++) {
    for (const { heading, blocks, shown } of open) {
      const size = Buffer.byteLength(blocks[turn]) + (shown.length === 0 ? heading.length : 0);
      if (size > room) omitted++;
      else {
        shown.push(blocks[turn]);
        room -= size;
      }
    }
    open = open.filter(({ blocks }) => blocks.length > turn + 1);
  }

  const note = `GitHub limits the size of this page, so it lacks ${counted(omitted, "finding")}. \`--format json\` has them all.`;
  return [
    `\n## typeframe check\n\n${summaryLine(report)}\n\n`,
    omitted === 0 ? "" : `${note}\n\n`,
    ...groups.flatMap(({ heading, shown }) => (shown.length === 0 ? [] : [heading, ...shown])),
  ].join("");
}

function headingOf(alike: readonly Finding[]): string {
  const [{ severity, kind }] = alike;
  return `### ${counted(alike.length, severity)}: ${kind}\n\n`;
}

/** Only a line of at least as many backticks closes a fence. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}\n\n`;
}
