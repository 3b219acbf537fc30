import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import tsd from "tsd";
import { expect, it, onTestFinished } from "vitest";
import { packedProject, ROOT } from "../support/packed.js";

it("the assertions in type-tests hold", async () => {
  const project = packedProject(["tsd", "zod", "@standard-schema/spec", "@types/node"]);
  onTestFinished(() => rmSync(project, { recursive: true }));
  cpSync(join(ROOT, "type-tests"), join(project, "type-tests"), { recursive: true });
  const compilerOptions = { module: "nodenext", exactOptionalPropertyTypes: true, skipLibCheck: true };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const testFiles = readdirSync(join(project, "type-tests")).map((name) => `type-tests/${name}`);
  const found = await tsd({ cwd: project, typingsFile: "node_modules/typeframe/dist/index.d.ts", testFiles });
  expect(found.map(({ fileName, line, message }) => `${fileName}:${line}: ${message}`)).toEqual([]);
  expect(testFiles.length).toBeGreaterThan(0);
});
