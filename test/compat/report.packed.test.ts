import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { packedProject } from "../support/packed.js";
import { RELEASE } from "./release.js";

test("a config with every released key gives the released report, which may only gain keys", () => {
  const cwd = packedProject(["zod"]);
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(join(RELEASE, "project"), cwd, { recursive: true });

  const installed = join(cwd, "node_modules/typeframe");
  const { bin } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  const args = [join(installed, bin.typeframe), "check", "--format", "json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: {} });

  expect([status, stderr]).toEqual([1, ""]);
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(readFileSync(join(RELEASE, "report.json"), "utf8")));
});
