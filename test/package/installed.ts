import { spawnSync } from "node:child_process";
import { realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { packedProject } from "../support/packed.js";

/** A project with the packed package, which lasts as long as the test file. */
export function installedProject(extras: readonly string[] = []) {
  let folder: string;
  beforeAll(() => void (folder = realpathSync(packedProject(extras))));
  afterAll(() => rmSync(folder, { recursive: true }));

  const path = (...parts: string[]): string => join(folder, ...parts);

  /** Runs a module in a process of its own, and gives what it prints. */
  function run(program: string, ...flags: string[]): string {
    writeFileSync(path("main.js"), program);
    const options = { cwd: folder, encoding: "utf8" } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, "main.js"], options);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  return { path, run };
}
