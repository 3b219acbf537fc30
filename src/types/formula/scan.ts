import type { ESCAPES, PUNCTUATION, SPACES } from "../../plan/formula/grammar.js";
import type { Digit } from "../literal.js";

/** The twin of `Scanner`. What is read comes back with the rest of the text. */

/** A syntax error: what was expected, and the text from that place on. */
export type Fail<Expected, Rest> = ["fail", Expected, Rest];

type CharactersOf<Text, Found = never> = Text extends `${infer Char}${infer Rest}`
  ? CharactersOf<Rest, Found | Char>
  : Found;

type Space = CharactersOf<typeof SPACES>;
export type Delimiter = Space | CharactersOf<typeof PUNCTUATION>;

export type SkipSpaces<Text> = Text extends `${infer Char}${infer Rest}`
  ? Char extends Space
    ? SkipSpaces<Rest>
    : Text
  : Text;

export type ScanName<Text, Name extends string = ""> = Text extends `${infer Char}${infer Rest}`
  ? Char extends Delimiter
    ? [Name, Text]
    : ScanName<Rest, `${Name}${Char}`>
  : [Name, Text];

export type ScanDigits<
  Text,
  Digits extends string = "",
> = Text extends `${infer Char extends Digit}${infer Rest}`
  ? ScanDigits<Rest, `${Digits}${Char}`>
  : [Digits, Text];

type Escapes = typeof ESCAPES;

/** Reads on from just after the opening quote. */
export type ScanString<Text, Quote, Value extends string = ""> = Text extends `${infer Char}${infer Rest}`
  ? Char extends Quote
    ? [Value, Rest]
    : Char extends "\\"
      ? Rest extends `${infer Letter extends keyof Escapes}${infer After}`
        ? ScanString<After, Quote, `${Value}${Escapes[Letter]}`>
        : Fail<"a quote, a backslash, n, r or t", Rest>
      : ScanString<Rest, Quote, `${Value}${Char}`>
  : Fail<"a closing quote", "">;

/** Where `Rest` begins in `Text`, counted from 1. */
export type Position<Text, Rest, Count extends 0[] = [0]> = Text extends Rest
  ? `${Count["length"]}`
  : Text extends `${string}${infer After}`
    ? Position<After, Rest, [...Count, 0]>
    : never;

type AfterTen<Text> =
  Text extends `${infer _0}${infer _1}${infer _2}${infer _3}${infer _4}${infer _5}${infer _6}${infer _7}${infer _8}${infer _9}${infer Rest}`
    ? Rest
    : "";

/** Whether `Text` has more than `Tens` times ten characters. */
export type IsLonger<Text, Tens, Count extends 0[] = []> = Text extends ""
  ? false
  : Count["length"] extends Tens
    ? true
    : IsLonger<AfterTen<Text>, Tens, [...Count, 0]>;
