/** Decompresses gzip members, one after another. Its methods throw if the data is damaged. */
export interface Inflater {
  /** Uses all of `input`, unless a zero stands where another member could start. */
  feed(input: Uint8Array): Promise<{ output: Uint8Array[]; used: number }>;
  /** Says that the input has ended, and gives the last of the output. */
  finish(): Promise<Uint8Array[]>;
  close(): void;
}

/** The size of each piece of output. */
export const OUTPUT_BYTES = 1 << 16;
