// Users have published declaration files that name these types by path, so each stays exported where it is.
// One that moves leaves a re-export behind. declarations.packed.test.ts checks that they still mean the same.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Project } from "ts-morph";
import { expect, test } from "vitest";
import { ROOT } from "../support/packed.js";
import { filesIn, RELEASE } from "./release.js";

const EMITTED = join(RELEASE, "declarations/emitted");

test("each name in typeframe/internal that the release's inferred types emit is still there", () => {
  const text = filesIn(EMITTED).map((file) => readFileSync(join(EMITTED, file), "utf8"));
  const uses = [...text.join("").matchAll(/import\("typeframe\/internal\/([^"]+)"\)\.(\w+)/g)];
  const project = new Project({ skipLoadingLibFiles: true, compilerOptions: { types: [] } });
  const modules = uses.map(([, path]) =>
    project.addSourceFileAtPathIfExists(join(ROOT, "src", `${path}.ts`)),
  );
  const missing = uses.filter(([, , name], i) => !modules[i]?.getExportedDeclarations().has(name));
  expect(uses.length).toBeGreaterThan(20);
  expect([...new Set(missing.map(([, path, name]) => `src/${path}.ts: ${name}`))]).toEqual([]);
});
