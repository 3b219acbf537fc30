import { rmSync } from "node:fs";
import ts from "typescript";
import { packedProject } from "../../test/support/packed.js";
import { table } from "../report/format.js";
import { publish } from "../report/page.js";
import { Editor } from "./editor.js";
import {
  boundChain,
  CORRECT,
  CURSOR,
  freeChain,
  kyselyChain,
  kyselySelect,
  LARGE,
  TYPO,
} from "./programs.js";

const SAMPLES = 3;

/** Past this, loading the files and warming V8 up are a small part of the time. */
const VERY_SLOW_MILLIS = 15_000;

const project = packedProject(["kysely"]);

function instantiations(program: string, expectedErrors: boolean): string {
  const { errors, instantiations: count } = new Editor(project).check(program);
  if (errors.length > 0 !== expectedErrors) throw new Error(`unexpected verdict: ${errors[0] ?? "no error"}`);
  return count.toLocaleString("en");
}

/** The median time from an edit to the completions, with the editor already warm. A very slow one is timed once. */
function completionMillis(program: string): number {
  const editor = new Editor(project);
  function time(edit: number): number {
    const start = performance.now();
    const offered = editor.completions(`${program}\n// ${edit}`);
    if (!offered.includes("c199")) throw new Error("the columns were not offered");
    return performance.now() - start;
  }
  const cold = time(-1);
  if (cold > VERY_SLOW_MILLIS) return cold;
  return Array.from({ length: SAMPLES }, (_, edit) => time(edit)).sort((a, b) => a - b)[SAMPLES >> 1];
}

const chains = Object.entries({
  "typeframe, free": freeChain,
  "typeframe, bound": boundChain,
  "Kysely, the like chain": kyselyChain,
  "Kysely, steps that cannot read each other": kyselySelect,
}).map(([name, chain]) => {
  const counts = [instantiations(chain(CORRECT), false), instantiations(chain(TYPO), true)];
  // A free `col` has no schema to complete from.
  const completion = chain === freeChain ? "" : completionMillis(chain(CURSOR)).toFixed(0);
  return [name, ...counts, completion];
});
const programs = Object.entries(LARGE).map(([name, program]) => [name, instantiations(program, false)]);

rmSync(project, { recursive: true });

await publish(
  "types",
  table(["60 steps over 200 columns", "instantiations", "with a typo at the end", "completion, ms"], chains),
  table([`TypeScript ${ts.version}`, "instantiations"], programs),
);
