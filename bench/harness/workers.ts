import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { buildSync } from "esbuild";
import type { Call, Service } from "./worker.js";

const scriptIn = (checkout: string): string =>
  resolve(checkout, `node_modules/.cache/typeframe/bench-${process.pid}-${basename(resolve(checkout))}.mjs`);

/** Bundles the worker with typeframe, so that what is timed is plain JavaScript that no loader has wrapped. */
export function buildWorker(checkout = "."): void {
  // Version 0.1.0 switches its accelerators on in an entry point of its own for Node, by an effect.
  const entry = existsSync(resolve(checkout, "src/node.ts")) ? "./src/node.ts" : "./src/index.ts";
  buildSync({
    absWorkingDir: resolve(checkout),
    entryPoints: ["bench/harness/worker.ts"],
    outfile: scriptIn(checkout),
    alias: { typeframe: entry, "typeframe/io": "./src/io/index.ts" },
    bundle: true,
    ignoreAnnotations: true,
    packages: "external",
    format: "esm",
    platform: "node",
  });
  process.on("exit", () => rmSync(scriptIn(checkout)));
}

/** Lends fresh processes to `use`, one for each list of Node flags, so that no library inherits another's heap. */
export async function withWorkers<Result>(
  flags: readonly (readonly string[])[],
  use: (workers: Service[]) => Promise<Result>,
  checkout = ".",
): Promise<Result> {
  const children = flags.map((own) =>
    fork(scriptIn(checkout), {
      execArgv: ["--expose-gc", "--max-old-space-size=8192", ...own],
      // With backtraces on, each literal costs Polars milliseconds.
      env: { ...process.env, RUST_BACKTRACE: "0" },
      serialization: "advanced",
    }),
  );
  const exits = children.map((child) => once(child, "exit"));
  try {
    return await use(children.map((child, at) => remote(child, exits[at])));
  } finally {
    for (const child of children) if (child.connected) child.disconnect();
    await Promise.all(exits);
  }
}

export const withWorker = <Result>(use: (worker: Service) => Promise<Result>): Promise<Result> =>
  withWorkers([[]], ([worker]) => use(worker));

function remote(child: ChildProcess, exit: Promise<unknown>): Service {
  async function call(...message: Call): Promise<unknown> {
    child.send(message);
    const reply = await Promise.race([once(child, "message"), exit.then(() => null)]);
    if (reply === null) throw new Error(`a worker stopped during '${message[0]}'`);
    return reply[0].value;
  }
  return new Proxy({} as Service, {
    get:
      (_, method: keyof Service) =>
      (...args: unknown[]) =>
        call(method, args),
  });
}
