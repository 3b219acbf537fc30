import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { run } from "../../src/cli/program.js";
import type { DataFinding, Report } from "../../src/cli/report/finding.js";
import type { Output, Terminal } from "../../src/cli/terminal.js";

export type Files = Readonly<Record<string, string | Uint8Array | object>>;

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** As little as a project can load, since every check pays for it. */
export const TSCONFIG = {
  compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [], skipLibCheck: true },
  include: ["src"],
};

/** Writes files below the working directory. An object is written as JSON. */
export function write(files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
}

/** Makes a temporary folder the working directory of a test file. */
export function workIn(makeFolder = () => mkdtempSync(join(tmpdir(), "typeframe-"))): void {
  const home = process.cwd();
  let folder: string;
  beforeAll(() => process.chdir((folder = realpathSync(makeFolder()))));
  afterAll(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

export function capture(isTTY = false): Output & { text: string } {
  return {
    text: "",
    isTTY,
    write(text: string) {
      this.text += text;
    },
  };
}

/** Runs the command in this process. */
export async function typeframe(
  args: string | string[],
  env: Terminal["env"] = {},
  isTTY = false,
): Promise<Outcome> {
  const [stdout, stderr] = [capture(isTTY), capture(isTTY)];
  const status = await run(typeof args === "string" ? args.split(" ") : args, { stdout, stderr, env });
  return { status, stdout: stdout.text, stderr: stderr.text };
}

export async function checkAsJson(config = "typeframe.config.json"): Promise<Report> {
  const { stdout, stderr } = await typeframe(`check --config ${config} --format json`);
  if (stdout === "") throw new Error(stderr);
  return JSON.parse(stdout) as Report;
}

export function findingsIn({ findings }: Report, file: string): DataFinding[] {
  return findings.filter((finding) => finding.file === file) as DataFinding[];
}
