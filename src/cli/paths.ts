import { statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { glob, type GlobOptions } from "tinyglobby";
import { isBookkeeping } from "../io/hive.js";

/** A path as reports show it: from the working directory, with forward slashes. */
export function shownPath(file: string): string {
  return pathFrom(process.cwd(), file);
}

export function pathFrom(folder: string, file: string): string {
  return relative(folder, file).replaceAll(sep, "/") || ".";
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * The files that a path, a folder or a glob names, as sorted absolute paths. The name of a file or a folder
 * is never read as a glob.
 */
export async function filesMatching(
  pattern: string,
  cwd: string,
  ignore: readonly string[] = [],
): Promise<string[]> {
  const path = resolve(cwd, pattern);
  if (isFile(path)) return [path];
  if (!isFolder(path)) return globbed(pattern, { cwd, ignore, expandDirectories: false });
  const ignored = new Set(await globbed(ignore, { cwd, expandDirectories: true }));
  const files = await globbed("**", { cwd: path });
  return files.filter((file) => !ignored.has(file) && !pathFrom(path, file).split("/").some(isBookkeeping));
}

async function globbed(patterns: string | readonly string[], options: GlobOptions): Promise<string[]> {
  const files = await glob(patterns, { ...options, absolute: true });
  return files.map((file) => resolve(file)).sort();
}
