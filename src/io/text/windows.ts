import { joinBytes } from "../source/bytes.js";

const SENTINEL = Uint8Array.of(0x0a);
const PADDING = new Uint8Array(4);

/** A copy of `parts` with a line feed after them, so that a scanning loop needs no check for the end. */
export function windowOf(parts: readonly Uint8Array[]): Uint8Array {
  return joinBytes([...parts, SENTINEL, PADDING]).subarray(0, -PADDING.length);
}

/** A window four bytes at a time. A word can be read from any of its places, even the last. */
export function wordsIn(window: Uint8Array): DataView {
  return new DataView(window.buffer);
}

/** An unfinished row longer than this is scanned again only when it has doubled, to keep the work linear. */
const SHORT_ROW_BYTES = 4096;

/** Cuts a window of bytes into blocks of whole rows. */
export interface Scanner<Block> {
  /** The window comes from `windowOf`, and is the scanner's to change. */
  load(window: Uint8Array, isLast: boolean): void;
  /** The next block, or undefined when the window has no whole row left. */
  nextBlock(): Block | undefined;
  /** Where the first row that has not been given starts. */
  readonly position: number;
}

export async function* scanBlocks<Block>(
  chunks: AsyncIterable<Uint8Array>,
  scanner: Scanner<Block>,
): AsyncGenerator<Block> {
  let parts: Uint8Array[] = [];
  let [size, wanted] = [0, 0];
  function* scan(isLast: boolean): Generator<Block> {
    const window = windowOf(parts);
    scanner.load(window, isLast);
    for (let block; (block = scanner.nextBlock()) !== undefined;) yield block;
    parts = [window.subarray(scanner.position, -1)];
    size = parts[0].length;
    wanted = size > SHORT_ROW_BYTES ? size * 2 : 0;
  }
  for await (const chunk of chunks) {
    parts.push(chunk);
    if ((size += chunk.length) >= wanted) yield* scan(false);
  }
  yield* scan(true);
}
