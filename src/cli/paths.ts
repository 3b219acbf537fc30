import { statSync } from "node:fs";
import { relative, sep } from "node:path";

/** A path as reports show it: from the working directory, with forward slashes. */
export function shownPath(file: string): string {
  return relative(process.cwd(), file).replaceAll(sep, "/") || ".";
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
