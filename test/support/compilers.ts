import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./packed.js";

/** The compilers that users may have, and the package that holds each. */
export const COMPILERS = { "5.9": "typescript-5", "6": "typescript", "7": "typescript-7" } as const;

/**
 * The cases that this run is for, of some that are a compiler's version or start with one.
 * `npm test` takes those of the quickest compiler, and `npm run test:package` the rest.
 */
export function forThisRun<Case extends string | readonly unknown[]>(cases: readonly Case[]): Case[] {
  const isQuickest = (each: Case): boolean => [each].flat()[0] === "7";
  return cases.filter((each) => isQuickest(each) !== (process.env.TYPEFRAME_COMPILERS === "older"));
}

export interface Diagnostic {
  file: string;
  line: number;
  column: number;
  /** The first line of the message. */
  text: string;
  /** The indented lines that follow it. */
  detail: string;
}

/** Runs a real `tsc` over some files of a project, under `strict`. */
export function typeCheck(
  project: string,
  files: string[],
  version: keyof typeof COMPILERS,
  options: object = {},
): Diagnostic[] {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    noEmit: true,
    skipLibCheck: true,
    types: [],
    ...options,
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const tsc = join(ROOT, "node_modules", COMPILERS[version], "bin/tsc");
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
    cwd: project,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const diagnostics = [...stdout.matchAll(/^(.+?)\((\d+),(\d+)\): error TS\d+: (.*)((?:\n .*)*)/gm)].map(
    ([, file, line, column, text, detail]) => ({
      file,
      line: Number(line),
      column: Number(column),
      text,
      detail,
    }),
  );
  if (status !== 0 && diagnostics.length === 0) throw new Error(`tsc ${version} failed:\n${stdout}${stderr}`);
  return diagnostics;
}

/** Our own sentences in a diagnostic. */
export function sentencesIn(text: string): string[] {
  const union = /(?:Bad|Unfinished|Undecided)<((?:"(?:[^"\\]|\\.)*"(?: \| )?)+)/.exec(text)?.[1] ?? "";
  return [...union.matchAll(/"(?:[^"\\]|\\.)*"/g)].map(([quoted]) => JSON.parse(quoted));
}
