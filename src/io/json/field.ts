/** An `escaped` value is a string that has a backslash in it. */
export type JsonKind = "null" | "boolean" | "integer" | "float" | "string" | "escaped" | "array" | "object";

/** One value, as a place in the bytes. A string's place leaves out its quotes. */
export interface JsonValue {
  readonly row: number;
  readonly line: number;
  readonly kind: JsonKind;
  readonly start: number;
  readonly end: number;
}

/** The values that one key has in the records of a block. The root holds the records themselves. */
export class Field {
  readonly values: JsonValue[] = [];
  readonly children = new Map<string, Field>();
  readonly name: string;
  /** The key as it was written, quotes included. */
  readonly key: Uint8Array;
  /** The key that last came first within this one, and the one that last came after it: the likely next. */
  first: Field | undefined;
  next: Field | undefined;

  constructor(name = "", key: Uint8Array = new Uint8Array(0)) {
    this.name = name;
    this.key = key;
  }

  /** Forgets a row that could not be read to its end. */
  dropRow(row: number): void {
    if (this.values.at(-1)?.row === row) this.values.pop();
    for (const [name, child] of this.children) {
      child.dropRow(row);
      if (child.values.length === 0) this.children.delete(name);
    }
    this.first = this.next = undefined;
  }
}
