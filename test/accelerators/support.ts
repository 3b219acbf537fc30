import { vi } from "vitest";

// Every result starts as rubbish, as a long one may, so that a loop which skips an element shows.
vi.mock("../../src/columns/allocate.js", () => ({
  resultArray: (Type, length) =>
    new Type(new Uint8Array(length * Type.BYTES_PER_ELEMENT).fill(0xa5).buffer, 0, length),
  // And what is given up becomes rubbish at once, so that a late reader shows.
  recycle: ({ buffer }) => new Uint8Array(buffer).fill(0xa5),
}));
