// How long a fresh Node process takes to import the packed package, beside Arquero, and the size of a bundle.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { packedProject } from "../test/support/packed.js";
import { median } from "./harness/timing.js";
import { table } from "./report/format.js";
import { publish } from "./report/page.js";

const ROUNDS = 21;

const IMPORTS = [["arquero"], ["typeframe"], ["typeframe", "typeframe/io"]];

/** In milliseconds, without Node's own start. */
interface Cost {
  readonly wall: number;
  readonly cpu: number;
}

const PROBE = `
  const [start, used] = [performance.now(), process.cpuUsage()];
  for (const specifier of process.argv.slice(2)) await import(specifier);
  const { user, system } = process.cpuUsage(used);
  console.log(JSON.stringify({ wall: performance.now() - start, cpu: (user + system) / 1000 }));`;

const project = packedProject(["arquero"]);
const samples = IMPORTS.map((): Cost[] => []);
let gzippedBytes: number;
try {
  const stdin = { contents: 'export * from "typeframe";', resolveDir: project };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  gzippedBytes = gzipSync(bundle.contents).length;
  writeFileSync(join(project, "probe.js"), PROBE);
  // They take turns, so that a change in the machine's load falls on all alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, specifiers] of IMPORTS.entries()) {
      const options = { cwd: project, encoding: "utf8" } as const;
      samples[index].push(JSON.parse(execFileSync(process.execPath, ["probe.js", ...specifiers], options)));
    }
  }
} finally {
  rmSync(project, { recursive: true });
}

const medians = samples.map((costs) => ({
  wall: median(costs.map(({ wall }) => wall)),
  cpu: median(costs.map(({ cpu }) => cpu)),
}));
const cell = (millis: number, arquero: number): string =>
  `${millis.toFixed(0)} ms (${(millis / arquero).toFixed(2)})`;

const rows = medians.map(({ wall, cpu }, index) => [
  IMPORTS[index].join(" and "),
  cell(wall, medians[0].wall),
  cell(cpu, medians[0].cpu),
]);
await publish(
  "start",
  table(["import (ratio to Arquero)", "wall time", "CPU time"], rows),
  `A browser's bundle of all of \`typeframe\` is ${Math.round(gzippedBytes / 1000)} kB, minified and gzipped.`,
);
