import { statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { convertPathToPattern, glob } from "tinyglobby";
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
  if (!isFolder(path)) return globbed(pattern, cwd, ignore);
  const files = await globbed(`${convertPathToPattern(pathFrom(cwd, path))}/**`, cwd, ignore);
  return files.filter((file) => !pathFrom(path, file).split("/").some(isBookkeeping));
}

async function globbed(pattern: string, cwd: string, ignore: readonly string[]): Promise<string[]> {
  const files = await glob(pattern, { cwd, ignore, absolute: true, expandDirectories: false });
  return files.map((file) => resolve(file)).sort();
}
