import { statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { glob } from "tinyglobby";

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

/** The files that a path or a glob names, as sorted absolute paths. A file's own name is never read as a glob. */
export async function filesMatching(
  pattern: string,
  cwd: string,
  ignore: readonly string[] = [],
): Promise<string[]> {
  if (isFile(resolve(cwd, pattern))) return [resolve(cwd, pattern)];
  const files = await glob(pattern, { cwd, ignore, absolute: true, expandDirectories: false });
  return files.map((file) => resolve(file)).sort();
}
