// Times a warm completion at the end of an everyday pipeline, beside another built checkout such as a release.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import ts from "typescript";
import { packedProject } from "../../test/support/packed.js";
import { table } from "../report/format.js";
import { publish } from "../report/page.js";
import { Editor } from "./editor.js";
import { CURSOR, everydayChain } from "./programs.js";

const WARM_UP = 8;
const SAMPLES = 15;

function projectUsing(checkout: string): string {
  const project = mkdtempSync(join(tmpdir(), "typeframe-"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  mkdirSync(join(project, "node_modules"));
  symlinkSync(resolve(checkout), join(project, "node_modules/typeframe"), "junction");
  return project;
}

const other = process.argv.slice(2).find((argument) => !argument.startsWith("--"));
if (other === undefined) throw new Error("give the path of a built checkout to compare with");

const projects = [packedProject(), projectUsing(other)];
const sides = projects.map((project) => ({ editor: new Editor(project), times: [] as number[] }));

// By turns, so that both meet the same state of the machine and of V8.
for (let edit = 0; edit < WARM_UP + SAMPLES; edit++) {
  for (const { editor, times } of sides) {
    const start = performance.now();
    const offered = editor.completions(`${everydayChain(CURSOR)}\n// ${edit}`);
    if (!offered.includes("share")) throw new Error("the columns were not offered");
    if (edit >= WARM_UP) times.push(performance.now() - start);
  }
}
for (const project of projects) rmSync(project, { recursive: true });

const [ours, theirs] = sides.map(({ times }) => times.sort((a, b) => a - b)[SAMPLES >> 1]);
await publish(
  "completion",
  table(
    [`TypeScript ${ts.version}`, "ms", "the release, ms", "ratio"],
    [
      [
        "a completion after 15 steps over 30 columns",
        ours.toFixed(0),
        theirs.toFixed(0),
        (ours / theirs).toFixed(2),
      ],
    ],
  ),
);
