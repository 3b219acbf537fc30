import { readFileSync } from "node:fs";
import { arch, availableParallelism, cpus, totalmem, type } from "node:os";

const versionOf = (name: string): string =>
  `${name} ${JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8")).version}`;

export function describeMachine(): string {
  const hardware = `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const peers = ["nodejs-polars", "@duckdb/node-api", "arquero"].map(versionOf).join(", ");
  return `Measured on ${hardware}, ${type()} ${arch()}, Node ${process.versions.node}, with ${peers}.`;
}
