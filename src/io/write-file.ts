import { TypeframeError } from "../core/errors.js";
import { builtIn, fileError, pathOf } from "./source/node.js";

/**
 * Writes beside the file and then renames, so that a reader sees the old content or the new and never a part.
 * A symbolic link is followed, and a file that is replaced keeps its permissions.
 */
export async function writeFileAtomically(
  location: string | URL,
  content: Uint8Array | Iterable<Uint8Array | string> | AsyncIterable<Uint8Array>,
): Promise<void> {
  const file = await pathOf(location);
  const [fs, { dirname, join }] = [await builtIn("node:fs/promises"), await builtIn("node:path")];
  const target = await fs.realpath(file).catch(() => file);
  const old = await fs.stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.typeframe-${crypto.randomUUID()}.tmp`);
  try {
    // Renaming over a pipe or a device would destroy it.
    if (old !== undefined && !old.isFile()) return await fs.writeFile(target, content);
    const handle = await fs.open(temporary, "wx", old?.mode);
    try {
      if (old !== undefined) await handle.chmod(old.mode);
      await fs.writeFile(handle, content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await fs.rename(temporary, target);
  } catch (cause) {
    await fs.unlink(temporary).catch(() => undefined);
    throw cause instanceof TypeframeError ? cause : fileError("write", file, cause);
  }
}
