import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const CACHE = join(ROOT, "node_modules/.cache/typeframe-pack");
const MANIFEST = JSON.parse(fs.readFileSync(join(ROOT, "package.json"), "utf8"));

function sourceHash(): string {
  const hash = createHash("sha256");
  const sources = fs.readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" });
  const files = sources.filter((file) => file.endsWith(".ts")).map((file) => join("src", file));
  for (const file of [...files.sort(), "package.json", "tsconfig.json", "tsconfig.build.json"]) {
    hash.update(file).update(fs.readFileSync(join(ROOT, file)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** A folder with `typeframe.tgz`, as `npm pack` makes it, and its contents in `package`. Built once for each state of the source. */
export function packed(): string {
  const folder = join(CACHE, sourceHash());
  if (fs.existsSync(folder)) return folder;

  fs.mkdirSync(CACHE, { recursive: true });
  const work = fs.mkdtempSync(join(CACHE, "work-"));
  const staged = join(work, "staged");
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  // `npm run typecheck` checks the source, so this only emits.
  execFileSync(
    process.execPath,
    [tsc, "-p", "tsconfig.build.json", "--noCheck", "--outDir", join(staged, "dist")],
    { cwd: ROOT },
  );
  for (const file of ["README.md", "LICENSE"]) fs.copyFileSync(join(ROOT, file), join(staged, file));
  fs.writeFileSync(join(staged, "package.json"), JSON.stringify({ ...MANIFEST, scripts: {} }));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", work], { cwd: staged });
  fs.renameSync(join(work, `${MANIFEST.name}-${MANIFEST.version}.tgz`), join(work, "typeframe.tgz"));
  execFileSync("tar", ["-xzf", "typeframe.tgz"], { cwd: work });
  fs.rmSync(staged, { recursive: true });
  try {
    fs.renameSync(work, folder);
  } catch (error) {
    // Another worker finished the same build first.
    if (!fs.existsSync(folder)) throw error;
    fs.rmSync(work, { recursive: true });
  }
  return folder;
}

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
