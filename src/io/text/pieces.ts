import { LimitError } from "../../core/errors.js";
import { builtIn } from "../source/node.js";
import { writeFileAtomically } from "../write-file.js";
import type { CellWriter } from "./format-values.js";

const PIECE_LENGTH = 1 << 18;

/** The text of all rows in pieces, so that a file of any size is written without one long string. */
export function* rowPieces(height: number, writeRow: CellWriter): Generator<string> {
  let rows: string[] = [];
  let length = 0;
  for (let row = 0; row < height; row++) {
    const text = writeRow(row);
    rows.push(text);
    if ((length += text.length) < PIECE_LENGTH && row < height - 1) continue;
    yield rows.join("");
    [rows, length] = [[], 0];
  }
}

/** `writer` names the function to use for text that is longer than a string can be. */
export function joinPieces(pieces: Iterable<string>, writer: string): string {
  const parts = [...pieces];
  try {
    return parts.join("");
  } catch (cause) {
    throw new LimitError(`the text is longer than a JavaScript string can be: use ${writer}`, { cause });
  }
}

export async function savePieces(path: string | URL, pieces: AsyncIterable<string>): Promise<void> {
  if (!/\.gz$/i.test(String(path))) return writeFileAtomically(path, pieces);
  const [{ pipeline }, { createGzip }] = [await builtIn("node:stream"), await builtIn("node:zlib")];
  // A failure destroys the gzip stream, and so reaches whoever reads it.
  async function* compressed(): AsyncGenerator<Uint8Array> {
    yield* pipeline(pieces, createGzip(), () => undefined);
  }
  await writeFileAtomically(path, compressed());
}
