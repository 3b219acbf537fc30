// Each folder of `programs` is one page of the release's manual: its `ts` blocks joined, its titled files,
// and all that the release printed for it.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Diagnostic, typeCheck } from "../support/compilers.js";
import { packedProject } from "../support/packed.js";
import { RELEASE } from "./release.js";

const PAGES = readdirSync(join(RELEASE, "programs"));

/** Printed ahead of each block. */
const SEPARATOR = "-- block --\n";

/**
 * The only output that may differ: the second block of engines.md prints a row function's `source`.
 * That text is the code generator's, which is free to print the same function in another way.
 */
const SOURCE = { page: "engines", block: 2 };

function blocksOf(page: string, stdout: string): string[] {
  return stdout.split(SEPARATOR).map((printed, block) => {
    if (page !== SOURCE.page || block !== SOURCE.block) return printed;
    expect(printed).toMatch(/qty[^]*price[^]*return/);
    return "(generated JavaScript)";
  });
}

let project: string;
let diagnostics: Diagnostic[];

beforeAll(() => {
  project = packedProject(["@types/node", "vega-datasets", "zod"]);
  cpSync(join(RELEASE, "programs"), project, { recursive: true });
  for (const page of PAGES) {
    symlinkSync(join(project, "node_modules"), join(project, page, "node_modules"), "junction");
  }
  const modules = PAGES.map((page) => `${page}/page.ts`);
  diagnostics = typeCheck(project, modules, "7", { noEmit: false, types: ["node"] });
});
afterAll(() => rmSync(project, { recursive: true }));

test("the release's documented programs compile", () => {
  // One page expects `fromZod` to refuse an array, and that refusal has been lifted.
  const lifted = { file: "zod/page.ts", line: 18, text: "Unused '@ts-expect-error' directive." };
  expect(diagnostics).toMatchObject([lifted]);
});

test.each(PAGES)("%s prints what it printed in the release", (page) => {
  const cwd = join(project, page);
  // Colour is the one thing in this output that depends on the machine.
  const env = { ...process.env, FORCE_COLOR: "0" };
  const run = spawnSync(process.execPath, ["page.js"], { cwd, env, encoding: "utf8", timeout: 100_000 });
  expect(run.status, run.stderr).toBe(0);
  const released = readFileSync(join(cwd, "stdout.txt"), "utf8");
  expect(blocksOf(page, run.stdout)).toEqual(blocksOf(page, released));
});
