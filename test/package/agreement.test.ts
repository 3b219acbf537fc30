import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { ROOT } from "../support/packed.js";

const copy = mkdtempSync(join(tmpdir(), "typeframe-"));
afterAll(() => rmSync(copy, { recursive: true }));
for (const path of ["src", "package.json", "tsconfig.json", "tsconfig.build.json"]) {
  cpSync(join(ROOT, path), join(copy, path), { recursive: true });
}
symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");

/** What the compiler says of the source with one edit made. */
function errorsAfter(file: string, from: string, to: string): string {
  const path = join(copy, "src", file);
  const original = readFileSync(path, "utf8");
  expect(original).toContain(from);
  writeFileSync(path, original.replace(from, to));
  const tsc = join(ROOT, "node_modules/typescript-7/bin/tsc");
  const args = [tsc, "-p", "tsconfig.build.json", "--noEmit", "--noErrorTruncation"];
  const { stdout } = spawnSync(process.execPath, args, { cwd: copy, encoding: "utf8" });
  writeFileSync(path, original);
  return stdout;
}

it.each([
  [
    "a verb with only a type",
    "types/verbs.ts",
    "  head<",
    "  behead(): void;\n  head<",
    "behead has a type, but",
  ],
  ["a renamed verb", "dsl/verbs.ts", "  tail(", "  rear(", "rear exists at run time, but has no type"],
  [
    "a verb's parameter",
    "types/verbs.ts",
    "offset: number, length",
    "offset: string, length",
    "argument 0 of",
  ],
  ["a verb's option", "dsl/verb-options.ts", '"suffix"', '"sufix"', "not the options that are declared"],
  [
    "a method with only a type",
    "types/methods/row.ts",
    "  readonly exp:",
    '  readonly expo: Unary<"exp">;\n  readonly exp:',
    "the method expo has a type, but",
  ],
  ["a method's parameter", "types/methods/row.ts", "base?: number", "base?: string", "argument 0 of log"],
  [
    "a method's option",
    "types/methods/windows.ts",
    "readonly center?",
    "readonly centre?",
    "argument 1 of rolling",
  ],
  [
    "a kernel's option",
    "ops/rules/windows.ts",
    'optional("descending"',
    'optional("down"',
    "column-kernels.ts",
  ],
  ["a kind", "core/dtypes/shapes.ts", '"bool", ', '"bool", "bits", ', /kinds\.ts[^]*casts\.ts/],
])("a change to one side does not compile: %s", (_, file, from, to, said) => {
  expect(errorsAfter(file, from, to)).toMatch(said);
});
