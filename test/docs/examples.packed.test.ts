import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Diagnostic, typeCheck } from "../support/compilers.js";
import { DATABASE_CLIENTS, packedProject } from "../support/packed.js";
import { type Page, PAGES, readPage } from "./pages.js";
import { hasProgram, outputsOf, programOf } from "./program.js";

const pages = PAGES.filter(({ blocks }) => hasProgram(blocks));
const folderOf = ({ path }: Page): string => path.replace(/\.md$/, "");
const moduleOf = (page: Page): string => `${folderOf(page)}/page.ts`;

let project: string;
let diagnostics: Diagnostic[];

function write(path: string, text: string): void {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), text);
}

/** Each page gets a folder of its own, which looks like the root of a project. */
function layOut(page: Page): void {
  write(moduleOf(page), programOf(page.blocks));
  symlinkSync(join(project, "node_modules"), join(project, folderOf(page), "node_modules"), "junction");
  for (const { title, lines } of page.blocks) {
    if (title !== undefined) write(join(folderOf(page), title), `${lines.join("\n")}\n`);
  }
}

beforeAll(() => {
  project = packedProject(["@types/node", "vega-datasets", "zod", ...DATABASE_CLIENTS]);
  pages.forEach(layOut);
  diagnostics = typeCheck(project, pages.map(moduleOf), "7", { noEmit: false, types: ["node"] });
});

afterAll(() => rmSync(project, { recursive: true }));

test("nothing outside the pages has a type error", () => {
  const isInPage = ({ file }: Diagnostic): boolean =>
    pages.some((page) => file.startsWith(`${folderOf(page)}/`));
  expect(diagnostics.filter((diagnostic) => !isInPage(diagnostic))).toEqual([]);
});

describe.each(pages.map((page) => [page.path, page] as const))("%s", (path, page) => {
  test("type-checks against the packed package", () => {
    const errors = diagnostics
      .filter(({ file }) => file.startsWith(`${folderOf(page)}/`))
      .map(({ file, line, text }) => `${file === moduleOf(page) ? path : file}:${line}: ${text}`);
    expect(errors).toEqual([]);
  });

  test("runs, and prints what it shows", () => {
    const cwd = join(project, folderOf(page));
    const run = spawnSync(process.execPath, ["page.js"], { cwd, encoding: "utf8", timeout: 100_000 });
    expect(run.status, run.stderr).toBe(0);
    for (const { line, shown, printed } of outputsOf(page.blocks, run.stdout)) {
      expect.soft(printed, `${path}:${line}`).toContain(shown);
    }
  });
});

test("the tutorial's check fails as the page shows", () => {
  const page = readPage("docs/start/tutorial.md");
  const cwd = join(project, folderOf(page));
  // As a reader has it: the blocks one after another, so that the lines in the report are theirs.
  const code = page.blocks.filter(({ language }) => language === "ts").map(({ lines }) => lines.join("\n"));
  writeFileSync(join(cwd, "report.ts"), `${code.join("\n\n")}\n`);
  rmSync(join(project, moduleOf(page)));
  const bin = join(project, "node_modules/typeframe/dist/cli/bin.js");
  const env = { ...process.env, NO_COLOR: "1" };
  const { status, stdout } = spawnSync(process.execPath, [bin, "check"], { cwd, env, encoding: "utf8" });
  expect(`$ npx typeframe check\n${stdout}`).toBe(`${page.blocks.at(-1)!.lines.join("\n")}\n`);
  expect(status).toBe(1);
});
