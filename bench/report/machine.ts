import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { arch, availableParallelism, cpus, totalmem, type } from "node:os";

const versionIn = (folder: string): string =>
  JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).version;

const processor = (): string => `${availableParallelism()} cores of ${cpus()[0].model}`;

export function describeMachine(): string {
  const hardware = `${processor()}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const peers = ["nodejs-polars", "@duckdb/node-api", "arquero"]
    .map((name) => `${name} ${versionIn(`node_modules/${name}`)}`)
    .join(", ");
  return `Measured on ${hardware}, ${type()} ${arch()}, Node ${process.versions.node}, with ${peers}.`;
}

/** Which code ran, and where. It stands under each table, since tables are refreshed apart. */
export function describeRun(): string {
  const git = spawnSync("git", ["rev-parse", "--short", "HEAD"], { encoding: "utf8" });
  const code = git.status === 0 ? `Commit ${git.stdout.trim()}` : `Version ${versionIn(".")}`;
  return `${code}, on ${processor()}, Node ${process.versions.node}.`;
}
