import type { Requirement } from "../check-options.js";
import type { ReadOptions } from "../options.js";
import { dataError } from "../place.js";
import type { Reading } from "../reading.js";
import { firstBytes } from "../source/bytes.js";
import { Decoder } from "./decoder.js";
import { markedEncoding, otherFormat } from "./recognise.js";

/** The options of the formats that are text. */
export interface TextOptions extends ReadOptions {
  /**
   * Any label that `TextDecoder` knows, such as `"windows-1251"` or `"shift_jis"`. By default UTF-8, UTF-16 and
   * Windows-1252 are told apart. A byte-order mark always wins.
   */
  encoding?: string | undefined;
}

export const ENCODING: Requirement = [
  'the name of an encoding, such as "utf-8" or "windows-1252"',
  (value: unknown): boolean => typeof value === "string" && canonical(value) !== undefined,
];

/** One trip through a file. */
export interface Pass {
  /** Whether a stream must be kept in memory for another trip. */
  readonly keep: boolean;
  /** The part of the progress, from 0 to 1, that the trip stands for. */
  readonly share: [from: number, to: number];
}

export const PEEK: Pass = { keep: true, share: [0, 0] };

const HEAD_BYTES = 64;

/** A source as bytes in which ASCII stands for itself, with no byte-order mark. */
export class TextFile {
  readonly decoder: Decoder;
  readonly #reading: Reading;
  readonly #declared: string | undefined;
  readonly #hasMark: boolean;

  static async open(reading: Reading<TextOptions>, format: string): Promise<TextFile> {
    const head = await reading.input.head(HEAD_BYTES);
    const other = otherFormat(head);
    if (other !== undefined)
      throw dataError(`this is not ${format}, but ${other}`, { file: reading.input.name });
    return new TextFile(reading, head);
  }

  constructor(reading: Reading<TextOptions>, head: Uint8Array) {
    const marked = markedEncoding(head);
    const given = reading.input.isText ? "utf-8" : canonical(reading.options.encoding);
    this.#reading = reading;
    this.#hasMark = marked !== undefined && head[0] >= 0xef && head[1] >= 0xbb;
    this.#declared = this.#hasMark ? marked : (given ?? marked);
    const declared = this.#declared;
    this.decoder = new Decoder(
      reading,
      declared === undefined || declared === "windows-1252" ? declared : "utf-8",
    );
  }

  get encoding(): string {
    return this.#declared ?? this.decoder.encoding ?? "utf-8";
  }

  head(size: number): Promise<Uint8Array> {
    return firstBytes(this.chunks(PEEK, false), size);
  }

  /** A chunk that is `lent` is good only until the next is asked for. */
  chunks(pass: Pass, lent = true): AsyncIterable<Uint8Array> {
    const chunks = this.#reading.input.chunks({ ...pass, lent });
    if (this.encoding !== "utf-8" && this.encoding !== "windows-1252") return this.#transcoded(chunks);
    return this.#hasMark ? withoutFirst(3, chunks) : chunks;
  }

  async *#transcoded(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const [decoder, encoder] = [new TextDecoder(this.encoding, { fatal: true }), new TextEncoder()];
    const convert = (chunk?: Uint8Array): Uint8Array => {
      try {
        return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
      } catch (cause) {
        const reason = `the text is not valid ${this.encoding}: it is truncated, or in another encoding`;
        throw dataError(reason, { file: this.#reading.input.name, cause });
      }
    };
    for await (const chunk of chunks) yield convert(chunk);
    yield convert();
  }
}

export async function* withoutFirst(
  count: number,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    if (count < chunk.length) yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}

function canonical(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}
