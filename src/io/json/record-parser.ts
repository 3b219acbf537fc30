import { limitError, type Limits } from "../limits.js";
import { placeOf, quoteName } from "../place.js";
import type { Reading } from "../reading.js";
import type { Decoder } from "../text/decoder.js";
import { Field, type JsonKind } from "./field.js";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  Stop,
  Tokens,
  unescaped,
} from "./tokens.js";

/** However high the limit is set, the call stack has one of its own. */
const DEEPEST = 1000;

/** Parses records into a tree of fields. It makes no objects, numbers or strings of their values. */
export class RecordParser extends Tokens {
  root = new Field();
  /** The most fields that one record has added to the block, whether or not it was read to its end. */
  mostNewFields = 0;
  /** Whether the record at hand may be an envelope, so that an error about its size should name the cure. */
  mayWrap = false;
  readonly #reading: Reading;
  readonly #decoder: Decoder;
  readonly #limits: Required<Limits>;
  readonly #keepsItems: boolean;
  #newFields = 0;
  #row = 0;
  /** Where the record's latest field, or the record itself, starts. */
  #fieldStart = 0;

  /** Unless it `keepsItems`, an array is only a place in the bytes. */
  constructor(reading: Reading, decoder: Decoder, keepsItems: boolean) {
    super();
    this.#keepsItems = keepsItems;
    this.#reading = reading;
    this.#decoder = decoder;
    this.#limits = { ...reading.limits, maxDepth: Math.min(reading.limits.maxDepth, DEEPEST) };
  }

  startBlock(): void {
    this.root = new Field();
    this.mostNewFields = 0;
  }

  /** Adds the next value to the tree as `row`. If it cannot, it adds nothing and says why. */
  record(row: number): Stop | undefined {
    this.#row = row;
    const start = (this.#fieldStart = this.at);
    this.#newFields = 0;
    try {
      this.#value(this.root, 0);
      return undefined;
    } catch (stop) {
      if (!(stop instanceof Stop)) throw stop;
      if (stop.reason === undefined) this.#checkSize(this.end - this.#fieldStart - 2);
      this.root.dropFrom(start);
      return stop;
    }
  }

  /** There is no `field` within an array that is kept only as text. */
  #value(field: Field | undefined, depth: number): void {
    const byte = this.peek();
    const { at, line } = this;
    if (depth === 1) this.#fieldStart = at;
    let kind: JsonKind;
    if (byte === QUOTE) kind = this.string();
    else if (byte === OPEN_OBJECT) kind = this.#object(field, this.#deeper(depth));
    else if (byte === OPEN_ARRAY) kind = this.#array(field, this.#deeper(depth));
    else kind = this.atom();
    const quotes = +(byte === QUOTE);
    if (depth === 1) {
      this.#checkSize(this.at - at - 2 * quotes);
      this.#fieldStart = this.end;
    }
    field?.values.push({ row: this.#row, line, kind, start: at + quotes, end: this.at - quotes });
  }

  #object(field: Field | undefined, depth: number): JsonKind {
    this.at++;
    if (this.takes(CLOSE_OBJECT)) return "object";
    let child: Field | undefined;
    do {
      if (this.peek() !== QUOTE) throw this.unexpected("a key in double quotes");
      if (field === undefined) this.string();
      else child = this.#key(field, child);
      if (!this.takes(COLON)) throw this.unexpected("a colon");
      this.#value(child, depth);
    } while (this.takes(COMMA));
    if (!this.takes(CLOSE_OBJECT)) throw this.unexpected("a comma or }");
    return "object";
  }

  #array(field: Field | undefined, depth: number): JsonKind {
    this.at++;
    if (this.takes(CLOSE_ARRAY)) return "array";
    const items = field && this.#keepsItems ? (field.items ??= new Field()) : undefined;
    const row = this.#row;
    do {
      if (items !== undefined) this.#row = items.values.length;
      this.#value(items, depth);
    } while (this.takes(COMMA));
    this.#row = row;
    if (!this.takes(CLOSE_ARRAY)) throw this.unexpected("a comma or ]");
    return "array";
  }

  #key(parent: Field, previous: Field | undefined): Field {
    const likely = previous === undefined ? parent.first : previous.next;
    const child =
      likely !== undefined && this.takesRepeat(likely.keyStart, likely.keyEnd)
        ? likely
        : this.#lookUp(parent);
    if (previous === undefined) parent.first = child;
    else previous.next = child;
    const { values } = child;
    if (values.length > 0 && values[values.length - 1].row === this.#row) {
      throw new Stop(`the key ${quoteName(child.name)} is repeated in one object`);
    }
    return child;
  }

  #lookUp(parent: Field): Field {
    const { bytes, at } = this;
    if (parent === this.root) this.#fieldStart = at;
    const kind = this.string();
    const text = this.#decoder.text(bytes, at + 1, this.at - 1, this.line);
    const name = kind === "escaped" ? unescaped(text) : text;
    const known = parent.children.get(name);
    if (known !== undefined) return known;
    if (++this.#newFields > this.#limits.maxColumns) throw this.#limitError("maxColumns");
    this.mostNewFields = Math.max(this.mostNewFields, this.#newFields);
    return parent.adopt(new Field(name, at, this.at));
  }

  #deeper(depth: number): number {
    if (depth >= this.#limits.maxDepth) throw this.#limitError("maxDepth");
    return depth + 1;
  }

  #checkSize(bytes: number): void {
    if (bytes <= this.#limits.maxFieldBytes) return;
    const opener = this.bytes[this.#fieldStart];
    const mayHoldRecords = this.mayWrap && (opener === OPEN_ARRAY || opener === OPEN_OBJECT);
    const key = quoteName([...this.root.children.keys()].at(-1) ?? "");
    const hint = `; if the records are within ${key}, set the option path, which reads any number of them`;
    throw this.#limitError("maxFieldBytes", mayHoldRecords ? hint : "");
  }

  #limitError(name: keyof Limits, hint = ""): Error {
    return limitError(this.#limits, name, placeOf({ file: this.#reading.input.name, line: this.line }), hint);
  }
}
