import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { CodeFinding, DataFinding, Finding, Report } from "../../src/cli/report/finding.js";
import { githubReport } from "../../src/cli/report/github.js";
import { appendJobSummary, jobSummary } from "../../src/cli/report/job-summary.js";
import { workIn, write } from "./support.js";

workIn();

function inCode(file: string, message: string, code = "TS2322"): CodeFinding {
  return { severity: "error", kind: "type-error", code, file, line: 1, message, frame: [] };
}

function inData(file: string, column: string, more: Partial<DataFinding> = {}): DataFinding {
  const message = `column '${column}' is missing`;
  const counts = { count: 1, examples: [], uses: [] };
  return {
    severity: "error",
    kind: "missing-column",
    schema: "s.ts#S",
    file,
    column,
    message,
    ...counts,
    ...more,
  };
}

function reportOf(findings: Finding[]): Report {
  const summary = { errors: findings.length, warnings: 0, sourceFiles: 1, dataFiles: 1, rows: 0 };
  return { version: 1, ok: false, summary, findings };
}

const times = <Item>(length: number, make: (i: number) => Item): Item[] =>
  Array.from({ length }, (_, i) => make(i));

/** What GitHub shows of one level. */
function shown(findings: Finding[], level = "error"): string[] {
  const lines = githubReport(reportOf(findings), process.cwd()).split("\n");
  return lines.filter((line) => line.startsWith(`::${level} `)).slice(0, 10);
}

describe("annotations", () => {
  test("one rename across 13 files hides no other error", () => {
    const lacks = (i: number): string => `Property 'qty' does not exist on type '{ a${i}: number }'.`;
    const errors = shown([
      ...times(13, (i) => inCode(`src/${i}.ts`, lacks(i), "TS2339")),
      ...times(13, (i) => inData(`data/${i}.csv`, "qty")),
      inCode("src/other.ts", "Type 'string' is not assignable to type 'number'."),
      inData("data/other.csv", "price"),
    ]);
    const files = errors.map((line) => /file=([^,]*)/.exec(line)![1]);
    expect(files).toEqual(["src/0.ts", "data/0.csv", "src/other.ts", "data/other.csv"]);
    expect(errors[0]).toContain("src/12.ts:1");
    expect(errors[1]).toContain("data/12.csv");
  });

  test("the tenth stands for all further causes", () => {
    const errors = shown(times(14, (i) => inData("data/a.csv", `c${i}`)));
    for (let i = 0; i < 14; i++) expect(errors[Math.min(i, 9)]).toContain(`'c${i}'`);
    expect(errors[9]).toContain("5 more errors");
  });

  test("the uses of one column leave room for those of another", () => {
    const uses = (file: string): Partial<DataFinding> => ({
      uses: times(12, (i) => ({ file, line: i + 1, text: "" })),
    });
    const notices = shown([inData("a.csv", "x", uses("x.ts")), inData("a.csv", "y", uses("y.ts"))], "notice");
    expect(notices.filter((line) => line.includes("file=y.ts"))).toHaveLength(5);
  });
});

describe("the job summary", () => {
  test("has every finding, after what was there", () => {
    write({ "summary.md": "# Earlier" });
    appendJobSummary("summary.md", reportOf(times(30, (i) => inData(`data/${i}.csv`, "qty"))));
    const text = readFileSync("summary.md", "utf8");
    expect(text).toMatch(/^# Earlier\n## typeframe check\n/);
    expect(text.match(/^data\/\d+\.csv: error: column 'qty' is missing$/gm)).toHaveLength(30);
  });

  test("keeps users' text within its fences", () => {
    const text = "MARK\n```\n# MARK <img src=x> [MARK](y)\n`````\nMARK";
    let fence = "";
    for (const line of jobSummary(reportOf([inCode(text, text), inData(text, text)])).split("\n")) {
      const ticks = /^ {0,3}(`{3,})/.exec(line)?.[1] ?? "";
      if (fence === "") expect(line).not.toContain("MARK");
      if (ticks.length >= fence.length) fence = fence === "" ? ticks : "";
    }
    expect(fence).toBe("");
  });

  test("stays within its size, with a finding of each cause, and says what it lacks", () => {
    const findings = [...times(500, (i) => inData(`däta/${i}.csv`, "qty")), inData("last.csv", "price")];
    const text = jobSummary(reportOf(findings), 5000);
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(5000);
    expect(text).toContain("last.csv");
    expect(text).toContain(`it lacks ${501 - text.match(/: error: /g)!.length} findings`);
  });
});
