import { existsSync, readdirSync } from "node:fs";

/** Runs the one case that a seed stands for, and throws if it shows a fault. */
export type Target = (seed: number) => Promise<void>;

const FOLDER = new URL("targets/", import.meta.url);

/** What the files in `targets/` export as `targets`, by name. */
export async function findTargets(): Promise<Map<string, Target>> {
  const found = new Map<string, Target>();
  const files = existsSync(FOLDER) ? readdirSync(FOLDER).filter((file) => file.endsWith(".ts")) : [];
  for (const file of files.sort()) {
    const { targets } = await import(/* @vite-ignore */ new URL(file, FOLDER).href);
    if (targets === undefined) throw new Error(`targets/${file} does not export targets`);
    for (const [name, target] of Object.entries<Target>(targets)) {
      if (found.has(name)) throw new Error(`two fuzz targets are named ${name}`);
      found.set(name, target);
    }
  }
  return found;
}
