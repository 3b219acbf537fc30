import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ts } from "ts-morph";
import type { Member } from "./workspace.js";

/** The files of a workspace as if it had just been built, where each output stands for its source. */
export class Outputs {
  readonly #sources = new Map<string, string>();

  /** It has no `directoryExists`, so the compiler looks into folders that a build has yet to make. */
  readonly host: ts.ModuleResolutionHost = {
    readFile: ts.sys.readFile,
    fileExists: (file) => ts.sys.fileExists(file) || this.sourceOf(file) !== undefined,
    realpath: realPathOf,
  };

  constructor(members: readonly Member[]) {
    for (const { parsed } of members.filter(
      ({ parsed: { options } }) => !options.noEmit && !options.outFile,
    )) {
      for (const source of parsed.fileNames) {
        for (const output of ts.getOutputFileNames(parsed, source, !ts.sys.useCaseSensitiveFileNames)) {
          this.#sources.set(realPathOf(output), source);
        }
      }
    }
  }

  sourceOf(file: string): string | undefined {
    return this.#sources.get(realPathOf(file));
  }
}

/** Follows the links in as much of a path as exists. */
function realPathOf(path: string): string {
  if (ts.sys.fileExists(path) || ts.sys.directoryExists(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}
