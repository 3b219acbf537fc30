import { beforeAll, expect, test } from "vitest";
import type { Report } from "../../src/cli/report/finding.js";
import { packedProject } from "../support/packed.js";
import { checkAsJson, findingsIn, TSCONFIG, workIn, write } from "./support.js";
import { SOURCES } from "./uses-project.js";

workIn(packedProject);

let report: Report;
beforeAll(async () => {
  write({
    ...SOURCES,
    "tsconfig.json": TSCONFIG,
    "typeframe.config.json": { data: [{ files: "data/*.csv", schema: "src/schema.ts#Weather" }] },
    "data/weather.csv": "city,gust,rain\nOslo,1.5,\n",
  });
  report = await checkAsJson();
});

test("the project compiles, so the renamed column is the only finding", () => {
  expect(report.findings.map(({ message }) => message)).toEqual([
    "column 'wind' is missing; was it renamed to 'gust'?",
  ]);
});

test.each(Object.keys(SOURCES))("lists just the lines of %s that use the column", (file) => {
  const expected = SOURCES[file]
    .split("\n")
    .flatMap((text, index) => (text.endsWith("// wind") ? `${index + 1}: ${text.trim()}` : []));
  const { uses } = findingsIn(report, "data/weather.csv")[0];
  expect(uses.filter((use) => use.file === file).map(({ line, text }) => `${line}: ${text}`)).toEqual(
    expected,
  );
});
