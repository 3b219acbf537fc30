import { vi } from "vitest";

const rubbish = (bytes: number) => new Uint8Array(bytes).fill(0xa5).buffer;

// Every result starts as rubbish and within a larger buffer, as it may, so that a loop which skips an element shows.
vi.mock("../../src/columns/allocate.js", () => ({
  resultArray: (Type, length) => new Type(rubbish(length * Type.BYTES_PER_ELEMENT + 16), 8, length),
  unclearedBuffer: rubbish,
  // And what is given up becomes rubbish at once, so that a late reader shows.
  recycle: ({ buffer }) => new Uint8Array(buffer).fill(0xa5),
}));
