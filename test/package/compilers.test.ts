import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { typeCheck } from "../support/compilers.js";
import { packedProject } from "../support/packed.js";
import { LIBRARY, USER } from "./library.js";

const STRICTEST = { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true, skipLibCheck: false };
const RESOLUTIONS = {
  nodenext: { module: "nodenext" },
  bundler: { module: "esnext", moduleResolution: "bundler" },
};

let project;
beforeAll(() => {
  project = packedProject(["zod"]);
  writeFileSync(join(project, "library.ts"), LIBRARY);
  writeFileSync(join(project, "user.ts"), USER);
});
afterAll(() => rmSync(project, { recursive: true }));

it.each([
  ["5.9", "bundler"],
  ["6", "nodenext"],
  ["7", "nodenext"],
  ["7", "bundler"],
])("TypeScript %s with %s checks a library, and its declarations serve a user", (version, resolution) => {
  const outDir = `out-${version}-${resolution}`;
  const options = { ...STRICTEST, ...RESOLUTIONS[resolution], skipDefaultLibCheck: true };
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir };
  expect(typeCheck(project, ["user.ts"], version, { ...options, ...emit })).toEqual([]);

  // Only the results of generic helpers, which stay unresolved, need names from inside the package.
  const declarations = readFileSync(join(project, outDir, "library.d.ts"), "utf8").split(/^export /m);
  const withInternals = declarations.filter((text) => text.includes("typeframe/internal"));
  expect(withInternals.map((text) => /^declare \w+ (\w+)/.exec(text)[1])).toEqual([
    "within",
    "withTotal",
    "reshaped",
  ]);

  mkdirSync(join(project, outDir, "again"));
  copyFileSync(join(project, outDir, "library.d.ts"), join(project, outDir, "again/library.d.ts"));
  writeFileSync(join(project, outDir, "again/user.ts"), USER);
  expect(typeCheck(project, [`${outDir}/again/user.ts`], "7", options)).toEqual([]);
});
