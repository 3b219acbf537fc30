import type { AnyExpr } from "../call.js";
import type { Binary, Detailed, Parse, PrecisionOptions, Unary } from "../signatures.js";

export interface JoinTextOptions {
  /** Leaves nulls out, which is the default. Without it, one null makes the result null. */
  readonly ignoreNulls?: boolean | undefined;
}

export interface TextMethods<out T> extends AnyExpr<T> {
  /** The number of code points. */
  readonly lenChars: Unary<"str.lenChars">;
  /** In lower case, whatever the locale. */
  readonly toLowerCase: Unary<"str.toLowerCase">;
  /** In upper case, whatever the locale. */
  readonly toUpperCase: Unary<"str.toUpperCase">;
  /** Without white space at either end. */
  readonly trim: Unary<"str.trim">;
  /** `length` code points from `offset`, or all the rest. A negative offset counts from the end. */
  readonly slice: Unary<"str.slice", [offset: number, length?: number]>;
  /** Whether the text holds a string, taken literally, or matches a RegExp. */
  readonly contains: Unary<"str.contains", [pattern: string | RegExp]>;
  /** Whether the text begins with another. */
  readonly startsWith: Binary<"str.startsWith">;
  /** Whether the text ends with another. */
  readonly endsWith: Binary<"str.endsWith">;
  /** Replaces the first match of a string, taken literally, or of a RegExp. */
  readonly replace: Unary<"str.replace", [pattern: string | RegExp, replacement: string]>;
  /** Replaces every match of a string, taken literally, or of a RegExp. */
  readonly replaceAll: Unary<"str.replaceAll", [pattern: string | RegExp, replacement: string]>;
  /** Reads a date: as ISO 8601, or by a format such as `"%d/%m/%Y"`. */
  readonly toDate: Parse<"str.toDate">;
  /** Reads a datetime: as ISO 8601, or by a format such as `"%d/%m/%Y %H:%M"`. With no offset it is UTC. */
  readonly toDatetime: Parse<"str.toDatetime", PrecisionOptions>;
  /** The number of bytes in UTF-8. */
  readonly lenBytes: Unary<"str.lenBytes">;
  /** With the first letter of each word in upper case, and the rest in lower. */
  readonly toTitleCase: Unary<"str.toTitleCase">;
  /** In a Unicode normal form, NFC by default. */
  readonly normalize: Unary<"str.normalize", [form?: "NFC" | "NFD" | "NFKC" | "NFKD"]>;
  /** With its characters in the opposite order. */
  readonly reverse: Unary<"str.reverse">;
  /** Without any of these characters at either end, or without white space. */
  readonly stripChars: Unary<"str.stripChars", [characters?: string]>;
  /** Without any of these characters at the start, or without white space. */
  readonly stripCharsStart: Unary<"str.stripCharsStart", [characters?: string]>;
  /** Without any of these characters at the end, or without white space. */
  readonly stripCharsEnd: Unary<"str.stripCharsEnd", [characters?: string]>;
  /** Without this text at the start, if it is there. */
  readonly stripPrefix: Binary<"str.stripPrefix">;
  /** Without this text at the end, if it is there. */
  readonly stripSuffix: Binary<"str.stripSuffix">;
  /** Filled at the start to `length` code points, with spaces by default. */
  readonly padStart: Unary<"str.padStart", [length: number, fill?: string]>;
  /** Filled at the end to `length` code points, with spaces by default. */
  readonly padEnd: Unary<"str.padEnd", [length: number, fill?: string]>;
  /** Filled with zeros to `length` code points, after any sign. */
  readonly zfill: Unary<"str.zfill", [length: number]>;
  /** The first `n` code points. A negative `n` gives all but the last `-n`. */
  readonly head: Unary<"str.head", [n: number]>;
  /** The last `n` code points. A negative `n` gives all but the first `-n`. */
  readonly tail: Unary<"str.tail", [n: number]>;
  /** Where a string, taken literally, or a RegExp first matches, in code points from 0; null if nowhere. */
  readonly find: Unary<"str.find", [pattern: string | RegExp]>;
  /** How often a string, taken literally, or a RegExp matches, without overlaps. */
  readonly countMatches: Unary<"str.countMatches", [pattern: string | RegExp]>;
  /** A group of the first match of a regular expression, the first by default; null if there is none. A string is read as a regular expression. */
  readonly extract: Unary<"str.extract", [pattern: string | RegExp, group?: number]>;
  /** Every match of a regular expression, as a list. A string is read as a regular expression. */
  readonly extractAll: Unary<"str.extractAll", [pattern: string | RegExp]>;
  /** The parts between the matches of a string, taken literally, or of a RegExp, as a list. */
  readonly split: Unary<"str.split", [by: string | RegExp]>;
  /** All the texts of the column or the group, as one. */
  readonly join: Detailed<"str.join", [separator?: string, options?: JoinTextOptions]>;
}
