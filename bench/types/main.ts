import { rmSync } from "node:fs";
import ts from "typescript";
import { packedProject } from "../../test/support/packed.js";
import { Editor } from "./editor.js";
import { boundChain, CORRECT, CURSOR, freeChain, kyselyChain, LARGE, TYPO } from "./programs.js";

const SAMPLES = 5;

const project = packedProject(["kysely"]);

function instantiations(program: string, expectedErrors: boolean): string {
  const { errors, instantiations: count } = new Editor(project).check(program);
  if (errors.length > 0 !== expectedErrors) throw new Error(`unexpected verdict: ${errors[0] ?? "no error"}`);
  return count.toLocaleString("en");
}

/** The median time from an edit to the completions, with the editor already warm. */
function completionMillis(program: string): number {
  const editor = new Editor(project);
  const times = Array.from({ length: SAMPLES + 1 }, (_, edit) => {
    const start = performance.now();
    const offered = editor.completions(`${program}\n// ${edit}`);
    if (!offered.includes(CORRECT)) throw new Error("the last column was not offered");
    return performance.now() - start;
  });
  return times.slice(1).sort((a, b) => a - b)[SAMPLES >> 1];
}

console.log(`TypeScript ${ts.version}\n`);
console.log(
  "| 60 steps over 200 columns | Instantiations | With a typo in the last step |\n| --- | --: | --: |",
);
for (const [name, chain] of Object.entries({
  "typeframe, free": freeChain,
  "typeframe, bound": boundChain,
  Kysely: kyselyChain,
})) {
  console.log(
    `| ${name} | ${instantiations(chain(CORRECT), false)} | ${instantiations(chain(TYPO), true)} |`,
  );
}

console.log("\n| Program | Instantiations |\n| --- | --: |");
for (const [name, program] of Object.entries(LARGE))
  console.log(`| ${name} | ${instantiations(program, false)} |`);

const [ours, theirs] = [boundChain, kyselyChain].map((chain) => completionMillis(chain(CURSOR)));
console.log(
  `\nA completion in the last step takes ${ours.toFixed(0)} ms, and ${theirs.toFixed(0)} ms in Kysely: a ratio of ${(ours / theirs).toFixed(2)}.`,
);

rmSync(project, { recursive: true });
