import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const CACHE = join(ROOT, "node_modules/.cache/typeframe-pack");
const MANIFEST = JSON.parse(fs.readFileSync(join(ROOT, "package.json"), "utf8"));

/** All that the build and `npm pack` read. */
const INPUTS = [
  "src",
  "scripts",
  "ts-plugin",
  "package.json",
  "tsconfig.json",
  "tsconfig.build.json",
  "LICENSE",
];

function sourceHash(): string {
  const hash = createHash("sha256");
  for (const file of globSync([...INPUTS, "package-lock.json"], { cwd: ROOT }).sort()) {
    hash.update(file).update(fs.readFileSync(join(ROOT, file)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** Packs a copy of the project, as from a fresh clone, and so leaves the project's own `dist` alone. */
function packInto(folder: string): void {
  const copy = fs.mkdtempSync(join(tmpdir(), "typeframe-pack-"));
  try {
    for (const path of [...INPUTS, "README.md"])
      fs.cpSync(join(ROOT, path), join(copy, path), { recursive: true });
    fs.symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
    execFileSync("npm", ["pack", "--silent", "--pack-destination", folder], { cwd: copy });
  } finally {
    fs.rmSync(copy, { recursive: true });
  }
}

/** A folder with `typeframe.tgz`, as `npm pack` makes it, and its contents in `package`. Built once for each state of the source. */
export function packed(): string {
  const folder = join(CACHE, sourceHash());
  if (fs.existsSync(folder)) return folder;

  fs.mkdirSync(CACHE, { recursive: true });
  const work = fs.mkdtempSync(join(CACHE, "work-"));
  packInto(work);
  fs.renameSync(join(work, `${MANIFEST.name}-${MANIFEST.version}.tgz`), join(work, "typeframe.tgz"));
  execFileSync("tar", ["-xzf", "typeframe.tgz"], { cwd: work });
  try {
    fs.renameSync(work, folder);
  } catch (error) {
    // Another worker finished the same build first.
    if (!fs.existsSync(folder)) throw error;
    fs.rmSync(work, { recursive: true });
  }
  return folder;
}

export const DATABASE_CLIENTS = [
  "@duckdb/node-api",
  "@duckdb/node-bindings",
  "@electric-sql/pglite",
  "@types/pg",
  "pg",
  "trino-client",
];

/**
 * A fresh ESM project in a temporary folder, with the packed package and its dependencies installed.
 * @param extras other packages to install, such as "zod" or "@types/node"
 */
export function packedProject(extras: readonly string[] = []): string {
  const project = fs.mkdtempSync(join(tmpdir(), "typeframe-"));
  fs.writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  fs.cpSync(join(packed(), "package"), join(project, "node_modules/typeframe"), { recursive: true });
  for (const name of new Set([...Object.keys(MANIFEST.dependencies), ...extras])) {
    const link = join(project, "node_modules", name);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(join(ROOT, "node_modules", name), link, "junction");
  }
  return project;
}
