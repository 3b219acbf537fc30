import { copyFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { typeCheck } from "../support/compilers.js";
import { packedProject, ROOT } from "../support/packed.js";
import { RELEASE } from "./release.js";

let project: string;
beforeAll(() => {
  project = packedProject(["zod"]);
  cpSync(join(RELEASE, "declarations"), project, { recursive: true });
  for (const folder of ["source", "emitted"]) {
    copyFileSync(join(project, "user.ts"), join(project, folder, "user.ts"));
  }
});
afterAll(() => rmSync(project, { recursive: true }));

test("a library written against the release compiles, and its types can still be named", () => {
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: ".", outDir: "out" };
  expect(typeCheck(project, ["source/user.ts", "source/helpers.ts"], "7", emit)).toEqual([]);
});

test("the declarations that it emitted then resolve, and give its users the same types", () => {
  const options = { skipLibCheck: false, skipDefaultLibCheck: true };
  expect(typeCheck(project, ["emitted/user.ts", "emitted/helpers.d.ts"], "7", options)).toEqual([]);
});

test("the modules that the release generated compile", () => {
  copyFileSync(join(RELEASE, "modules/weather.compiled.ts"), join(project, "weather.ts"));
  copyFileSync(join(ROOT, "test/aot/format-1/frozen.ts"), join(project, "frozen.ts"));
  expect(typeCheck(project, ["weather.ts", "frozen.ts"], "7")).toEqual([]);
});
