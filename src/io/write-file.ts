import type { Stats } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { TypeframeError } from "../core/errors.js";
import { builtIn, fileError, pathOf } from "./source/node.js";

type Content = Uint8Array | Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/** The codes by which a system says that it will not do something, as opposed to having failed at it. */
const REFUSALS = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "EINVAL", "EISDIR", "ENOTSUP", "ENOSYS"];

/** Linux follows no more. */
const MOST_LINKS = 40;

/** A link in one of these stands for a file that a process has open, as `/dev/stdout` does. */
const DESCRIPTOR_FOLDER = /^\/(?:proc\/.+|dev)\/fd$/;

/**
 * Leaves the file as `fs.writeFile` would. It writes beside the file and then renames, so that a reader sees the
 * old content or the new and never a part. Where a new file cannot stand in for the old one, the old one is
 * overwritten, but only once all of the content has been made.
 */
export async function writeFileAtomically(location: string | URL, pieces: Content): Promise<void> {
  const file = await pathOf(location);
  const fs = await builtIn("node:fs/promises");
  // A failure to make the content, such as an abort or a lost connection, is no fault of the file's.
  const failures: unknown[] = [];
  async function* watched(): AsyncGenerator<Uint8Array | string> {
    try {
      yield* pieces instanceof Uint8Array ? [pieces] : pieces;
    } catch (error) {
      failures.push(error);
      throw error;
    }
  }
  const content = watched();
  try {
    const old = await fs.stat(file).catch(ignoring(["ENOENT"]));
    // Renaming over a pipe or a device would destroy it.
    const entry = old === undefined || old.isFile() ? await entryOf(file) : undefined;
    if (entry === undefined) return await fs.writeFile(file, content);
    // A rename asks only for the folder's permission, so the file's own is tried first.
    if (old !== undefined) await (await fs.open(file, fs.constants.O_WRONLY)).close();
    await replace(entry, old, content);
  } catch (cause) {
    throw cause instanceof TypeframeError || failures.includes(cause)
      ? cause
      : fileError("write", file, cause);
  }
}

/** A name in a folder, which is no symbolic link and need not exist. */
interface Entry {
  readonly folder: string;
  readonly path: string;
}

/** Follows links by hand, since `realpath` fails on one that dangles. Gives nothing if there is no name to replace. */
async function entryOf(file: string): Promise<Entry | undefined> {
  const [fs, { basename, dirname, isAbsolute, join, sep }] = [
    await builtIn("node:fs/promises"),
    await builtIn("node:path"),
  ];
  for (let links = 0, next = file; links <= MOST_LINKS; links++) {
    const folder = await fs.realpath(dirname(next));
    if (DESCRIPTOR_FOLDER.test(folder) || !next.endsWith(basename(next)) || next === "") return undefined;
    const path = join(folder, basename(next));
    const stats = await fs.lstat(path).catch(ignoring(["ENOENT"]));
    if (!stats?.isSymbolicLink()) return { folder, path };
    const target = await fs.readlink(path);
    // `join` would cancel `..` against the name before it, which may be another link.
    next = isAbsolute(target) ? target : folder + sep + target;
  }
  return undefined;
}

async function replace({ folder, path }: Entry, old: Stats | undefined, content: Content): Promise<void> {
  const [fs, { join }] = [await builtIn("node:fs/promises"), await builtIn("node:path")];
  const temporary = join(folder, `.typeframe-${crypto.randomUUID()}.tmp`);
  // Only a file that is already there can be overwritten instead.
  const ifRefused = ignoring(old === undefined ? [] : REFUSALS);
  const handle = await fs.open(temporary, "wx+", old === undefined ? 0o666 : 0o600).catch(ifRefused);
  if (handle === undefined) return overwrite(path, await collected(content));
  try {
    const canStandIn = old === undefined || (await imitate(handle, old).catch(ifRefused));
    await fs.writeFile(handle, content);
    await handle.sync();
    // A file that is a mount point, as in a container, cannot be renamed over.
    const isRenamed = canStandIn && (await fs.rename(temporary, path).then(() => true, ifRefused));
    if (isRenamed) await syncFolder(folder);
    else await overwrite(path, handle.createReadStream({ start: 0 }));
  } finally {
    await handle.close();
    await fs.unlink(temporary).catch(() => undefined);
  }
}

/** Gives a new file the owner and mode of an old one, and says whether it can then take its place. */
async function imitate(handle: FileHandle, old: Stats): Promise<boolean> {
  // The file's other names would keep the old content.
  if (old.nlink > 1) return false;
  const { uid, gid } = await handle.stat();
  if (uid !== old.uid || gid !== old.gid) await handle.chown(old.uid, old.gid);
  await handle.chmod(old.mode);
  return true;
}

async function overwrite(path: string, content: Content): Promise<void> {
  const fs = await builtIn("node:fs/promises");
  const handle = await fs.open(path, "w");
  try {
    await fs.writeFile(handle, content);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Makes a rename outlast a loss of power. Windows, and some file systems, cannot sync a folder. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await (await builtIn("node:fs/promises")).open(folder).catch(ignoring(REFUSALS));
  await handle
    ?.sync()
    .catch(ignoring(REFUSALS))
    .finally(() => handle.close());
}

async function collected(content: Content): Promise<Content> {
  if (content instanceof Uint8Array) return content;
  const pieces: (Uint8Array | string)[] = [];
  for await (const piece of content) pieces.push(piece);
  return pieces;
}

function ignoring(codes: readonly string[]): (error: NodeJS.ErrnoException) => undefined {
  return (error) => {
    if (!codes.includes(error.code ?? "")) throw error;
  };
}
