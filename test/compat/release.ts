import { readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** What version 0.1.0 wrote, printed and documented. Nothing in it is ever written again. */
export const RELEASE = fileURLToPath(new URL("release-0.1.0", import.meta.url));

/** The files at any depth below a folder, sorted, with `/` in their relative paths. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
}
