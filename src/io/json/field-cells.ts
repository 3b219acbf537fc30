import { type Dtype, type Kind, kindOf } from "../../core/dtype.js";
import { toInteger } from "../../core/scalar.js";
import { type Cells, DECODED, ITEMS, keysOf, MISFIT, NULL, type Path, VOID } from "../cells/cells.js";
import type { Decoder } from "../text/decoder.js";
import type { Field, JsonKind, JsonValue } from "./field.js";
import { itemsIn, type Records } from "./records.js";
import { unescaped } from "./tokens.js";

const NUMBERS: readonly JsonKind[] = ["integer", "float"];
const STRINGS: readonly JsonKind[] = ["string", "escaped"];

/** The JSON values that a kind of dtype takes. */
interface Intake {
  readonly kinds: readonly JsonKind[];
  /** Strings that it takes besides. */
  readonly words: readonly string[];
  /** Whether it takes values of other kinds than its own, as their JSON text. */
  readonly isText: boolean;
}

const only = (...kinds: JsonKind[]): Intake => ({ kinds, words: [], isText: false });

const INTAKES = {
  i64: only(...NUMBERS),
  u32: only(...NUMBERS),
  // This is how JSON writers, ours among them, spell the floats that JSON lacks.
  f64: { ...only(...NUMBERS), words: ["NaN", "Infinity", "-Infinity"] },
  bool: only("boolean"),
  date: only(...STRINGS),
  datetime: only(...STRINGS),
  enum: only(...STRINGS),
  duration: only(...STRINGS, ...NUMBERS),
  decimal: only(...STRINGS, ...NUMBERS),
  struct: only("object"),
  list: only("array"),
  // Inference makes text of arrays and of mixed kinds, so text has to take them.
  str: { ...only(...STRINGS, ...NUMBERS, "boolean", "array", "object"), isText: true },
} satisfies Record<Kind, Intake>;

export function takesAnyValue(dtype: Dtype): boolean {
  return INTAKES[kindOf(dtype)].isText;
}

function fieldAt(root: Field, path: Path): Field | undefined {
  return keysOf(path).reduce<Field | undefined>((field, name) => field?.children.get(name), root);
}

/** Lays out the values at `path` with one cell for each row or, within lists, each item. A key that is absent is null. */
export function fieldCells(records: Records, path: Path, dtype: Dtype, decoder: Decoder): OpenCells {
  const step = path.indexOf(ITEMS);
  if (step !== -1) {
    const items = itemsIn(records, fieldAt(records.root, path.slice(0, step)));
    return fieldCells(items, path.slice(step + 1), dtype, decoder);
  }
  const { bytes, root, height, firstRow, rows } = records;
  const [bounds, lines] = [new Int32Array(height * 2).fill(VOID), new Float64Array(height)];
  const others: unknown[] = [];
  const put = (row: number, start: number, end: number): void => {
    bounds[row * 2] = start;
    bounds[row * 2 + 1] = end;
  };
  for (const { row, line, kind } of fieldAt(root, path.slice(0, -1))?.values ?? []) {
    if (kind === "object") put(row, NULL, 0);
    lines[row] = line;
  }

  const { kinds, words, isText } = INTAKES[kindOf(dtype)];
  const field = fieldAt(root, path);
  const offsets = kindOf(dtype) === "list" ? itemsIn(records, field).offsets : undefined;
  for (const value of field?.values ?? []) {
    const { row, kind } = value;
    lines[row] = value.line;
    if (kind === "null") put(row, NULL, 0);
    else if (kinds.includes(kind)) {
      const isRewritten = kind === "escaped" || (isText && (kind === "array" || kind === "object"));
      if (isRewritten) put(row, DECODED, others.push(textOfValue(value, bytes, decoder)) - 1);
      else if (offsets !== undefined) put(row, offsets[row], offsets[row + 1]);
      else put(row, value.start, value.end);
    } else {
      const text = textOfValue(value, bytes, decoder);
      if (words.includes(text)) put(row, DECODED, others.push(text) - 1);
      else put(row, MISFIT, others.push(shown(kind, text)) - 1);
    }
  }
  return { bytes, bounds, first: 0, stride: 2, height, firstRow, rows, lines, others };
}

/** The value that a problem reports. The inside of an array or an object is of no help there. */
function shown(kind: JsonKind, text: string): unknown {
  if (kind === "integer" && text.length < 100) return toInteger(BigInt(text));
  if (NUMBERS.includes(kind)) return Number(text);
  return kind === "boolean" ? text === "true" : kind === "array" ? [] : kind === "object" ? {} : text;
}

/** A value as `JSON.parse` gives it, but for an integer past 2^53, which is a bigint. */
export function plainValue(value: JsonValue, bytes: Uint8Array, decoder: Decoder): unknown {
  const [{ kind }, text] = [value, textOfValue(value, bytes, decoder)];
  if (kind === "null") return null;
  if (kind !== "array" && kind !== "object") return shown(kind, text);
  // JSON.parse has no bare NaN or Infinity, but reads a number that is too large as infinite.
  return JSON.parse(text.replace(STRING_OR_FLOAT_WORD, (_, string?: string) => string ?? "1e999"));
}

/** Cells to which marks can still be added. */
export type OpenCells = Cells & { readonly others: unknown[] };

const STRING_OR_FLOAT_WORD = /("[^"\\]*(?:\\.[^"\\]*)*")|NaN|Infinity/g;
const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g;

/** A string's text, or any other value's JSON as it was written, less its white space. */
export function textOfValue(
  { kind, start, end, line }: JsonValue,
  bytes: Uint8Array,
  decoder: Decoder,
): string {
  const text = decoder.text(bytes, start, end, line);
  if (kind === "array" || kind === "object") return text.replace(STRING_OR_SPACE, "$1");
  return kind === "escaped" ? unescaped(text) : text;
}
