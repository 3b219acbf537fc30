// WebAssembly's binary format, as far as a module of one function needs it.

/** Instructions, or any other part of a module. */
export type Bytes = readonly number[];

/** LEB128: seven bits a byte, with the top bit set on all but the last. */
export function unsigned(value: number): Bytes {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

export function signed(value: number): Bytes {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

export const TYPES = { i32: 0x7f, i64: 0x7e, f64: 0x7c, v128: 0x7b } as const;
export type Type = keyof typeof TYPES;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 } as const;
const FUNCTION_TYPE = 0x60;
const [A_FUNCTION, A_MEMORY] = [0, 2];
export const END = 0x0b;

const sized = (bytes: Bytes): Bytes => unsigned(bytes.length).concat(bytes);
const name = (text: string): Bytes => sized([...text].map((letter) => letter.charCodeAt(0)));
const sectionOfOne = (id: number, entry: Bytes): Bytes => [id].concat(sized([1].concat(entry)));

/** A module that imports `host.memory`, and exports `run`, a function from i32s to an i32. */
export function encodeModule(
  parameters: number,
  locals: readonly Type[],
  body: Bytes,
): Uint8Array<ArrayBuffer> {
  const signature = [FUNCTION_TYPE, ...sized(Array<number>(parameters).fill(TYPES.i32)), 1, TYPES.i32];
  const declarations = unsigned(locals.length).concat(locals.flatMap((type) => [1, TYPES[type]]));
  return new Uint8Array(
    HEADER.concat(
      sectionOfOne(SECTIONS.types, signature),
      sectionOfOne(SECTIONS.imports, [...name("host"), ...name("memory"), A_MEMORY, 0, 0]),
      sectionOfOne(SECTIONS.functions, [0]),
      sectionOfOne(SECTIONS.exports, [...name("run"), A_FUNCTION, 0]),
      sectionOfOne(SECTIONS.code, sized(declarations.concat(body, END))),
    ),
  );
}
