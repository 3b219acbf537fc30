import { readdirSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import tsd from "tsd";
import { expect, it } from "vitest";
import { ROOT } from "../support/packed.js";

it("the assertions in type-tests hold", async () => {
  const testFiles = readdirSync(join(ROOT, "type-tests")).map((name) => `type-tests/${name}`);
  const ambient = globSync("src/**/*.d.ts", { cwd: ROOT });
  const found = await tsd({ cwd: ROOT, typingsFile: "src/index.ts", testFiles: [...testFiles, ...ambient] });
  // tsd's one remark on package.json is that the source, which these tests read, is not published.
  const inTests = found.filter(({ fileName }) => !fileName.endsWith("package.json"));
  expect(inTests.map(({ fileName, line, message }) => `${fileName}:${line}: ${message}`)).toEqual([]);
  expect(testFiles.length).toBeGreaterThan(0);
});
