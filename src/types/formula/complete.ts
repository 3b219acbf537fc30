import type { EnumDtype } from "../../core/dtype.js";
import type { IsDynamic } from "../known.js";
import type { Delimiter } from "./scan.js";

/**
 * What an editor offers for a formula that has a mistake. It replaces a string whole, so each is the whole text, with
 * its last word completed to a column, or an unfinished quote to a column or to a value of the enum named last.
 */
export type Completions<Text, S> = [S] extends [null]
  ? never
  : IsDynamic<S> extends true
    ? never
    : InWord<Text, S>;

type Quote = "'" | '"';

/** `Last` is the latest column so far. */
type InWord<
  Text,
  S,
  Before extends string = "",
  Word extends string = "",
  Last = never,
> = Text extends `${infer Char}${infer Rest}`
  ? Char extends Quote
    ? InQuote<Rest, S, `${Before}${Word}${Char}`, Char, Latest<S, Word, Last>>
    : Char extends Delimiter
      ? InWord<Rest, S, `${Before}${Word}${Char}`, "", Latest<S, Word, Last>>
      : InWord<Rest, S, Before, `${Word}${Char}`, Last>
  : Before extends `${string}${"." | Quote}`
    ? never
    : `${Before}${Spelt<Starting<keyof S, Word>> | QuotedValues<S, Last, Before, Word>}`;

type InQuote<Text, S, Before extends string, Mark extends string, Last> = [
  Text extends `${infer Inside}${Mark}${infer After}`
    ? [Inside, After]
    : [Text, Before extends `${string}col(${Quote}` ? ")" : ""],
  Before extends `${string}col(${Quote}` ? keyof S & string : ValuesOf<S, Last>,
] extends [[infer Inside extends string, infer After extends string], infer Choices extends string]
  ? [[Starting<Choices, Inside>], Text] extends [[never], unknown] | [unknown, `${Choices}${Mark}${string}`]
    ? InWord<After, S, `${Before}${Inside}${Mark}`, "", Latest<S, Inside, Last>>
    : `${Before}${Escaped<Starting<Choices, Inside>, Mark>}${Mark}${After}`
  : never;

type Latest<S, Word, Last> = Word extends keyof S ? Word : Last;
type Starting<Choices, Start extends string> = Extract<Choices, `${Start}${string}`>;
type ValuesOf<S, Name> = S[Name & keyof S] extends infer D
  ? D extends EnumDtype<infer Values>
    ? Values[number]
    : never
  : never;

/** After a comparison with an enum, its values. */
type QuotedValues<S, Last, Before, Word> = [Before, Word] extends [
  `${string}${"=" | "<" | ">"}${"" | " "}`,
  "",
]
  ? `'${Escaped<ValuesOf<S, Last>, "'">}'`
  : never;

type Escaped<Text extends string, Mark extends string> = Replaced<Replaced<Text, "\\">, Mark>;
type Replaced<Text extends string, Char extends string> = Text extends `${infer Before}${Char}${infer After}`
  ? `${Before}\\${Char}${Replaced<After, Char>}`
  : Text;

/** A name that cannot stand bare goes in `col`. */
type Spelt<Name extends string> = Name extends `${string}${Delimiter}${string}` | `${number}${string}` | ""
  ? `col('${Escaped<Name, "'">}')`
  : Name;
