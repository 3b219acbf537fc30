import type { DataError } from "../../core/errors.js";
import { isBookkeeping } from "../hive.js";
import { dataError } from "../place.js";
import { bytesOf } from "../source/bytes.js";
import { builtIn, fileError, pathOf } from "../source/node.js";
import type { Source } from "../source/open.js";

/**
 * Where a scan gets its data: whatever a reader takes, a glob, a folder, or an array of those. The files of a glob
 * or a folder come in the order of their paths, compared as strings.
 */
export type ScanSource = Source | readonly Source[];

export interface ScanFile {
  readonly source: Source;
  /** With forward slashes. Only a file on disk has one. */
  readonly path: string | undefined;
  /** A stream or a pipe has none, and can be read only once. */
  readonly size: number | undefined;
}

/** The files that some sources stand for at this moment. */
export async function filesOf(sources: readonly Source[]): Promise<ScanFile[]> {
  const lists: ScanFile[][] = [];
  for (const source of sources) {
    const isPath = typeof source === "string" || source instanceof URL;
    lists.push(
      isPath ? await filesAt(await pathOf(source)) : [{ source, path: undefined, size: sizeOf(source) }],
    );
  }
  return lists.flat();
}

function sizeOf(source: Source): number | undefined {
  return bytesOf(source)?.length ?? ("slice" in (source as object) ? (source as Blob).size : undefined);
}

/** A path that exists is never taken for a glob, whatever is in its name. */
async function filesAt(location: string): Promise<ScanFile[]> {
  const { stat } = await builtIn("node:fs/promises");
  const isGlob =
    /[*?[{]/.test(location) && !/[\r\n]/.test(location) && !(await stat(location).catch(() => false));
  const files = (await Promise.all((isGlob ? await matches(location) : [location]).map(filesUnder))).flat();
  if (files.length > 0) return files.sort((a, b) => (a.path! < b.path! ? -1 : 1));
  const reason = isGlob
    ? "no file matches this glob, and none has it as its name"
    : "the folder has no files to read";
  throw dataError(reason, { file: location });
}

/** A file itself, or those within a folder. */
async function filesUnder(name: string): Promise<ScanFile[]> {
  const [{ readdir, stat }, { join, sep }] = [await builtIn("node:fs/promises"), await builtIn("node:path")];
  const fail = (cause: unknown): never => {
    throw fileError("read", name, cause);
  };
  const stats = await stat(name).catch(fail);
  if (!stats.isDirectory()) {
    return [{ source: name, path: name.replaceAll(sep, "/"), size: stats.isFile() ? stats.size : undefined }];
  }
  const entries = (await readdir(name).catch(fail)).filter((entry) => !isBookkeeping(entry));
  return (await Promise.all(entries.map((entry) => filesUnder(join(name, entry))))).flat();
}

async function matches(pattern: string): Promise<string[]> {
  const [{ glob }, fs] = [await builtIn("tinyglobby"), await builtIn("node:fs")];
  const { isAbsolute, sep } = await builtIn("node:path");
  // The library passes over a folder that it cannot list, and the rows in it would be lost.
  let failure: DataError | undefined;
  function readdir(
    folder: string,
    options: object,
    done: (error: Error | null, entries: unknown) => void,
  ): void {
    fs.readdir(folder, options, (error, entries) => {
      if (error !== null && error.code !== "ENOENT") failure ??= fileError("read", folder, error);
      done(error, entries);
    });
  }
  const names = await glob(pattern.replaceAll(sep, "/"), {
    absolute: isAbsolute(pattern),
    expandDirectories: false,
    fs: { readdir: readdir as typeof fs.readdir },
  });
  if (failure !== undefined) throw failure;
  return names;
}

const spentStreams = new WeakSet<object>();

/** Notes that a file is about to be read. A stream that has been read would seem to have no rows, or only its last. */
export function claim({ source, path, size }: ScanFile, spentPipes: Set<string>): void {
  if (size !== undefined) return;
  const stream = source as { readableEnded?: boolean };
  if (path === undefined ? spentStreams.has(stream) || stream.readableEnded : spentPipes.has(path)) {
    const advice = "collect the scan and use that frame, or scan a path, bytes or a Blob";
    throw dataError(`the stream has been read already, and can be read only once: ${advice}`, { file: path });
  }
  if (path === undefined) spentStreams.add(stream);
  else spentPipes.add(path);
}
