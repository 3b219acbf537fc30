import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { packed, ROOT } from "../support/packed.js";

it.each([
  ["publint", ["run", "--strict"]],
  ["attw", ["--no-definitely-typed"]],
])("%s passes the packed package", (tool, options) => {
  const args = [...options, join(packed(), "typeframe.tgz")];
  const { status, stdout, stderr } = spawnSync(join(ROOT, "node_modules/.bin", tool), args, {
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
});
