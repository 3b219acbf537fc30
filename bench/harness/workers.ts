import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type BuildOptions, buildSync } from "esbuild";
import type { Call } from "./serve.js";
import type { Service } from "./worker.js";

const scriptIn = (checkout: string): string =>
  resolve(checkout, `node_modules/.cache/typeframe/bench-${process.pid}-${basename(resolve(checkout))}.mjs`);

/** A worker is bundled with typeframe, so that what is timed is plain JavaScript that no loader has wrapped. */
const BUNDLED: BuildOptions = {
  bundle: true,
  ignoreAnnotations: true,
  packages: "external",
  format: "esm",
  platform: "node",
};

export function buildWorker(checkout = "."): void {
  // Version 0.1.0 switches its accelerators on in an entry point of its own for Node, by an effect.
  const entry = existsSync(resolve(checkout, "src/node.ts")) ? "./src/node.ts" : "./src/index.ts";
  buildSync({
    absWorkingDir: resolve(checkout),
    entryPoints: ["bench/harness/worker.ts"],
    outfile: scriptIn(checkout),
    alias: { typeframe: entry, "typeframe/io": "./src/io/index.ts" },
    ...BUNDLED,
  });
  process.on("exit", () => rmSync(scriptIn(checkout)));
}

/** Bundles another worker, and gives its path. What it imports dynamically is loaded only then, and takes no memory before. */
export function buildChunks(entry: string): string {
  const outdir = resolve(`node_modules/.cache/typeframe/bench-${process.pid}`);
  const entries = ["io", "duckdb"].map((name) => [`typeframe/${name}`, `./src/${name}/index.ts`]);
  buildSync({
    entryPoints: { worker: entry },
    outdir,
    outExtension: { ".js": ".mjs" },
    splitting: true,
    alias: { typeframe: "./src/index.ts", ...Object.fromEntries(entries) },
    ...BUNDLED,
  });
  process.on("exit", () => rmSync(outdir, { recursive: true }));
  return resolve(outdir, "worker.mjs");
}

export const withWorkers = <Result>(
  flags: readonly (readonly string[])[],
  use: (workers: Service[]) => Promise<Result>,
  checkout = ".",
): Promise<Result> => withProcesses(scriptIn(checkout), flags, use);

/** Lends fresh processes to `use`, one for each list of Node flags, so that no library inherits another's heap. */
export async function withProcesses<Worker extends object, Result>(
  script: string,
  flags: readonly (readonly string[])[],
  use: (workers: Worker[]) => Promise<Result>,
): Promise<Result> {
  const children = flags.map((own) =>
    fork(script, {
      execArgv: ["--expose-gc", "--max-old-space-size=8192", ...own],
      // With backtraces on, each literal costs Polars milliseconds.
      env: { ...process.env, RUST_BACKTRACE: "0" },
      serialization: "advanced",
    }),
  );
  const exits = children.map((child) => once(child, "exit"));
  try {
    return await use(children.map((child, at) => remote<Worker>(child, exits[at])));
  } finally {
    for (const child of children) if (child.connected) child.disconnect();
    await Promise.all(exits);
  }
}

export const withWorker = <Result>(use: (worker: Service) => Promise<Result>): Promise<Result> =>
  withWorkers([[]], ([worker]) => use(worker));

function remote<Worker extends object>(child: ChildProcess, exit: Promise<unknown>): Worker {
  async function call(...message: Call): Promise<unknown> {
    child.send(message);
    const reply = await Promise.race([once(child, "message"), exit.then(() => null)]);
    if (reply === null) throw new Error(`a worker stopped during '${message[0]}'`);
    return reply[0].value;
  }
  return new Proxy({} as Worker, {
    get:
      (_, method: string) =>
      (...args: unknown[]) =>
        call(method, args),
  });
}
