/** An `escaped` value is a string that has a backslash in it. */
export type JsonKind = "null" | "boolean" | "integer" | "float" | "string" | "escaped" | "array" | "object";

/** How messages name each kind. */
export const KIND_WORDS: Readonly<Record<JsonKind, string>> = {
  null: "null",
  boolean: "a boolean",
  integer: "a number",
  float: "a number",
  string: "a string",
  escaped: "a string",
  array: "an array",
  object: "an object",
};

/** One value, as a place in the bytes. A string's place leaves out its quotes. */
export interface JsonValue {
  /** The place of its record in the block or, within arrays, of its item among those of the same field. */
  readonly row: number;
  readonly line: number;
  readonly kind: JsonKind;
  readonly start: number;
  readonly end: number;
}

/** Most fields have no children, and a file may have very many fields. */
const NO_CHILDREN: ReadonlyMap<string, Field> = new Map();

/** The values that one key has in the records of a block. The root holds the records themselves. */
export class Field {
  readonly values: JsonValue[] = [];
  readonly name: string;
  /** Where the key was first written in the block's bytes, quotes included. */
  readonly keyStart: number;
  readonly keyEnd: number;
  /** The key that last came first within this one, and the one that last came after it: the likely next. */
  first: Field | undefined;
  next: Field | undefined;
  /** The items of all its arrays, one after another, if the parser keeps them. */
  items: Field | undefined;
  #children: Map<string, Field> | undefined;

  constructor(name = "", keyStart = 0, keyEnd = 0) {
    this.name = name;
    this.keyStart = keyStart;
    this.keyEnd = keyEnd;
  }

  get children(): ReadonlyMap<string, Field> {
    return this.#children ?? NO_CHILDREN;
  }

  adopt(child: Field): Field {
    (this.#children ??= new Map()).set(child.name, child);
    return child;
  }

  /** Forgets a record that could not be read to its end, given where it starts. */
  dropFrom(start: number): void {
    while (this.values.length > 0 && this.values[this.values.length - 1].start >= start) this.values.pop();
    for (const child of this.#children?.values() ?? []) {
      child.dropFrom(start);
      if (child.values.length === 0) this.#children!.delete(child.name);
    }
    this.items?.dropFrom(start);
    this.first = this.next = undefined;
  }
}
