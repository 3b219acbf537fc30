const LF = 0x0a;

/** Room after a window for its line feed, and for reading whole words from its last places. */
const PADDING = 17;

/** A copy of `bytes` with a line feed after it, so that a scanning loop needs no check for the end. */
export function windowOf(bytes: Uint8Array): Uint8Array {
  return closed(copied(bytes, bytes.length), bytes.length);
}

/** A window four bytes at a time. Sixteen bytes can be read from any of its places, even the last. */
export function wordsIn(window: Uint8Array): DataView {
  return new DataView(window.buffer);
}

/** An unfinished row longer than this is scanned again only when it has doubled, to keep the work linear. */
const SHORT_ROW_BYTES = 4096;

/** Cuts a window of bytes into blocks of whole rows. */
export interface Scanner<Block> {
  /** The window is like those of `windowOf`, and is the scanner's to change. */
  load(window: Uint8Array, isLast: boolean): void;
  /** The next block, or undefined when the window has no whole row left. */
  nextBlock(): Block | undefined;
  /** Where the first row that has not been given starts. */
  readonly position: number;
}

/** Unless `keepsBlocks`, all windows share one buffer, and a block is good only until the next is asked for. */
export async function* scanBlocks<Block>(
  chunks: AsyncIterable<Uint8Array>,
  scanner: Scanner<Block>,
  keepsBlocks: boolean,
): AsyncGenerator<Block> {
  let buffer: Uint8Array = new Uint8Array(PADDING);
  let [size, wanted] = [0, 0];
  function* scan(isLast: boolean): Generator<Block> {
    scanner.load(closed(buffer, size), isLast);
    for (let block; (block = scanner.nextBlock()) !== undefined;) yield block;
    const rest = buffer.subarray(scanner.position, size);
    if (keepsBlocks) buffer = copied(rest, rest.length);
    else buffer.copyWithin(0, scanner.position, size);
    size = rest.length;
    wanted = size > SHORT_ROW_BYTES ? size * 2 : 0;
  }
  for await (const chunk of chunks) {
    const needed = size + chunk.length;
    if (needed + PADDING > buffer.length) buffer = copied(buffer.subarray(0, size), needed + size);
    buffer.set(chunk, size);
    if ((size = needed) >= wanted) yield* scan(false);
  }
  yield* scan(true);
}

function copied(bytes: Uint8Array, capacity: number): Uint8Array {
  const buffer = new Uint8Array(capacity + PADDING);
  buffer.set(bytes);
  return buffer;
}

function closed(buffer: Uint8Array, size: number): Uint8Array {
  buffer[size] = LF;
  return buffer.subarray(0, size + 1);
}
