// `npm run test:servers [-- FILTER...]`: starts PostgreSQL and a Trino cluster on loopback, runs the tests of
// databases on them, and stops them.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Server } from "./child.js";
import { startPostgres } from "./postgres.js";
import { obstacleToTrino, startTrino } from "./trino.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SUITES = ["test/databases", "test/sql", "test/servers"];

/** It stops a worker, so it runs last, and alone. */
const LOST_WORKER = "test/servers/lost-worker.test.ts";

const folder = mkdtempSync(join(tmpdir(), "typeframe-servers-"));
// PostgreSQL may run as another user.
chmodSync(folder, 0o711);

let tests: ChildProcess | undefined;
let isStopping = false;

async function stop(status: number): Promise<void> {
  if (isStopping) return;
  isStopping = true;
  tests?.kill();
  await Server.stopAll();
  rmSync(folder, { recursive: true, force: true });
  process.exit(status);
}

async function passes(filters: readonly string[], env: Record<string, string>): Promise<boolean> {
  if (isStopping) return false;
  const args = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--project=!package*",
    "--testTimeout=600000",
    "--hookTimeout=600000",
    ...filters,
  ];
  tests = spawn(process.execPath, args, { cwd: ROOT, env: { ...process.env, ...env }, stdio: "inherit" });
  const [status] = await once(tests, "exit");
  return status === 0;
}

async function main(filters: readonly string[]): Promise<boolean> {
  const obstacle = obstacleToTrino();
  console.log(
    `Starting PostgreSQL${obstacle === undefined ? " and a Trino cluster, which takes a minute or more" : ""}`,
  );
  const postgres = await startPostgres(join(folder, "postgres"));
  const cluster = obstacle === undefined ? await startTrino(join(folder, "trino")) : undefined;
  const env = { TYPEFRAME_TEST_POSTGRES: postgres, TYPEFRAME_TEST_TRINO: cluster?.url ?? "" };

  let ok = await passes(filters.length > 0 ? filters : SUITES, env);
  if (
    cluster !== undefined &&
    (filters.length === 0 || filters.some((filter) => LOST_WORKER.includes(filter)))
  ) {
    ok =
      (await passes([LOST_WORKER], { ...env, TYPEFRAME_TEST_TRINO_WORKER: String(cluster.workerPid) })) && ok;
  }
  if (obstacle !== undefined) console.log(`Trino was NOT tested: ${obstacle}.`);
  return ok;
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => void stop(128 + constants.signals[signal]));
}
try {
  await stop((await main(process.argv.slice(2))) ? 0 : 1);
} catch (error) {
  if (!isStopping) console.error(error instanceof Error ? error.message : error);
  await stop(1);
}
