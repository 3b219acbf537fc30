import { limitError, type Limits } from "../limits.js";
import { dataError, placeOf, quoteName } from "../place.js";
import type { Reading } from "../reading.js";
import type { Decoder } from "../text/decoder.js";
import { KIND_WORDS } from "./field.js";
import { KeySearch, wrongValue } from "./path.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./tokens.js";
import { Stop, type Tokens, unescaped } from "./tokens.js";

/** What a value is to the reader. A number says that it is on the path, and how many keys led to it. */
type Role = "record" | "skipped" | number;

/** The file itself, or an array or an object that is open. */
interface Level {
  readonly kind: "file" | "array" | "object";
  awaits: "start" | "first item" | "key" | "colon" | "value" | "comma" | "nothing";
  /** That of the next value within. */
  role: Role;
  /** An object on the path has one. */
  readonly search: KeySearch | undefined;
}

/**
 * Walks all that lies around the records: the brackets and commas of an array, and the objects on `path` with
 * their other members. It goes a token at a time, so it can stop at any window's end, and keeps nothing of what it skips.
 */
export class Outline {
  /** Whether the file is an array, and not one or more objects. */
  isArray = false;
  /** Why the file would have been refused at its first byte, had its first line not been allowed to be a bad row. */
  falseStart: Error | undefined;
  readonly #tokens: Tokens;
  readonly #reading: Reading;
  readonly #decoder: Decoder;
  readonly #path: readonly string[];
  readonly #outer: Level[] = [];
  #level: Level;

  constructor(tokens: Tokens, reading: Reading, decoder: Decoder, path: readonly string[]) {
    this.#tokens = tokens;
    this.#reading = reading;
    this.#decoder = decoder;
    this.#path = path;
    this.#level = {
      kind: "file",
      awaits: "start",
      role: path.length === 0 ? "record" : 0,
      search: undefined,
    };
  }

  /** Whether the records stand one after another with nothing around them, as in JSON Lines. */
  get isBare(): boolean {
    return !this.isArray && this.#path.length === 0;
  }

  /** Gives whether a record comes next. If none does, the window is used up, but for a part of a token. */
  reachesRecord(isLast: boolean): boolean {
    const tokens = this.#tokens;
    while (tokens.peek() !== -1) {
      if (this.#level.awaits === "value" && this.#level.role === "record") return true;
      const start = tokens.at;
      try {
        this.#step(isLast);
      } catch (stop) {
        if (!(stop instanceof Stop)) throw stop;
        if (stop.reason !== undefined) throw this.#error(stop.reason);
        tokens.at = start;
        this.#checkSize(tokens.end - start);
        return false;
      }
    }
    return false;
  }

  /** Says that a whole value has been stepped over. */
  passValue(): void {
    if (this.#level.kind !== "file") this.#level.awaits = "comma";
    else if (this.isArray) this.#level.awaits = "nothing";
  }

  /** Says that the bytes have ended. */
  conclude(): void {
    const { kind } = this.#level;
    if (kind !== "file") throw this.#error(`the file is truncated: its ${kind} is never closed`);
    if (this.#tokens.peek() !== -1) throw this.#error("the file is truncated: its last value never ends");
  }

  #step(isLast: boolean): void {
    const [tokens, level] = [this.#tokens, this.#level];
    const isObject = level.kind === "object";
    switch (level.awaits) {
      case "start":
        return this.#start();
      case "first item":
      case "comma":
        if (tokens.takes(isObject ? CLOSE_OBJECT : CLOSE_ARRAY)) return this.#close();
        if (level.awaits === "comma" && !tokens.takes(COMMA))
          throw tokens.unexpected(`a comma or ${isObject ? "}" : "]"}`);
        level.awaits = isObject ? "key" : "value";
        return;
      case "key":
        return this.#key();
      case "colon":
        if (!tokens.takes(COLON)) throw tokens.unexpected("a colon");
        level.awaits = "value";
        return;
      case "value":
        return this.#value(isLast);
      case "nothing":
        throw tokens.unexpected("nothing after the array");
    }
  }

  #start(): void {
    const byte = this.#tokens.peek();
    this.isArray = byte === OPEN_ARRAY;
    if (this.isArray) return this.#open("array", this.#level.role);
    if (byte !== OPEN_OBJECT) {
      const stop = this.#tokens.unexpected("an array of objects, or one object a line");
      if (!this.isBare || this.#reading.ledger === undefined) throw stop;
      this.falseStart = this.#error(stop.reason!);
    }
    this.#level.awaits = "value";
  }

  #key(): void {
    const [tokens, level] = [this.#tokens, this.#level];
    if (tokens.peek() !== QUOTE) throw tokens.unexpected("a key in double quotes");
    const start = tokens.at;
    tokens.string();
    this.#checkSize(tokens.at - start);
    [level.awaits, level.role] = ["colon", "skipped"];
    const { search } = level;
    if (search === undefined) return;
    const key = unescaped(this.#decoder.text(tokens.bytes, start + 1, tokens.at - 1, tokens.line));
    if (!search.isWanted(key)) return;
    if (search.isFound) throw new Stop(`the key ${quoteName(key)} is repeated in one object`);
    [search.isFound, level.role] = [true, search.steps + 1];
  }

  #value(isLast: boolean): void {
    const [tokens, path] = [this.#tokens, this.#path];
    const steps = this.#level.role === "skipped" ? undefined : (this.#level.role as number);
    const [byte, start] = [tokens.peek(), tokens.at];
    if (byte === OPEN_OBJECT) {
      const search = steps === undefined ? undefined : new KeySearch(path, steps, tokens.line);
      return this.#open("object", "skipped", search);
    }
    if (byte === OPEN_ARRAY && steps === undefined) return this.#open("array", "skipped");
    if (byte === OPEN_ARRAY && steps === path.length) return this.#open("array", "record");
    const kind = byte === OPEN_ARRAY ? "array" : byte === QUOTE ? tokens.string() : tokens.atom();
    if (steps !== undefined) throw new Stop(wrongValue(path, steps, KIND_WORDS[kind]));
    // A number that touches the end of the window may go on in the next.
    if (tokens.at === tokens.end && !isLast) throw new Stop();
    this.#checkSize(tokens.at - start);
    this.passValue();
  }

  #open(kind: "array" | "object", role: Role, search?: KeySearch): void {
    if (this.#outer.push(this.#level) > this.#reading.limits.maxDepth) throw this.#limitError("maxDepth");
    this.#tokens.at++;
    this.#level = { kind, awaits: "first item", role, search };
  }

  #close(): void {
    const { search } = this.#level;
    if (search?.isFound === false) throw this.#error(search.failure(), search.line);
    this.#level = this.#outer.pop()!;
    this.passValue();
  }

  /** A token must fit in a window. Its quotes do not count. */
  #checkSize(bytes: number): void {
    if (bytes - 2 > this.#reading.limits.maxFieldBytes) throw this.#limitError("maxFieldBytes");
  }

  #limitError(name: keyof Limits): Error {
    const { limits, input } = this.#reading;
    return limitError(limits, name, placeOf({ file: input.name, line: this.#tokens.line }));
  }

  #error(reason: string, line = this.#tokens.line): Error {
    return dataError(reason, { file: this.#reading.input.name, line });
  }
}
