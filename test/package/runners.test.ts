import { spawnSync } from "node:child_process";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { packedProject, ROOT } from "../support/packed.js";

const project = packedProject(["vitest"]);
afterAll(() => rmSync(project, { recursive: true }));

copyFileSync(join(ROOT, "test/dsl/equality-cases.cjs"), join(project, "cases.cjs"));
writeFileSync(
  join(project, "frames.test.js"),
  `import * as typeframe from "typeframe";
import equalityCases from "./cases.cjs";
const { different, same } = equalityCases(typeframe);
for (const [name, [a, b]] of different) test(name, () => expect(a).not.toEqual(b));
for (const [name, [a, b]] of same) test(name, () => expect(a).toStrictEqual(b));
const of = (dtype, x) => typeframe.schema({ x: dtype }).fromColumns({ x: [1, x] });
test("fails on a value", () => expect(of("i64", 1234)).toEqual(of("i64", 5678)));
test("fails on a dtype", () => expect(of("u32", 2)).toEqual(of("f64", 2)));
`,
);

const RUNNERS = {
  Jest: ["--experimental-vm-modules", join(ROOT, "node_modules/jest/bin/jest.js"), "--transform={}"],
  vitest: [join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "--globals"],
};

it.each(Object.entries(RUNNERS))("%s compares frames, and shows what differs", (_, args) => {
  const env = { PATH: process.env.PATH, NO_COLOR: "1" };
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: "utf8", env });
  const output = stdout + stderr;
  expect(output).toMatch(/Tests:? +2 failed\D+\d\d passed/);
  expect(output).toMatch(/- .*5678,\n *\+ .*1234,/);
  expect(output).toMatch(/- .*"f64",\n *\+ .*"u32",/);
});
