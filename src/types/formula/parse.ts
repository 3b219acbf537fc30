import type { BINARY, KEYWORDS, NAMESPACES, PREFIX } from "../../plan/formula/grammar.js";
import type { Digit, LiteralOf } from "../literal.js";
import type { Say } from "../say.js";
import type { BuildBinary, BuildCall, BuildColumn, BuildOperator, BuildPrefix } from "./build.js";
import type { ScanNumber } from "./number.js";
import type { ExpressionOf, NumberPiece } from "./piece.js";
import type { Fail, Position, ScanName, ScanString, SkipSpaces } from "./scan.js";

/**
 * The twin of `Parser`. Where that one recurses, this one keeps a stack of what is still open, newest
 * first, because the compiler allows 1,000 turns of a loop but only 100 levels of recursion.
 * `S` is the schema to bind to, or null for a free formula.
 */
export type Parse<Text, S> = Loop<["value", Text, []], Text, S>;

type Loop<State, Text, S> = State extends ["value", infer Rest, infer Open extends unknown[]]
  ? Loop<ReadValue<SkipSpaces<Rest>, Open, S>, Text, S>
  : State extends ["after", infer Rest, infer Open extends unknown[], infer Value]
    ? Loop<ReadAfter<SkipSpaces<Rest>, Open, Value, S>, Text, S>
    : State extends Fail<infer Expected, infer Rest>
      ? Rest extends ""
        ? Say<"syntaxAtEnd", Expected>
        : Say<"syntax", Expected, Position<Text, Rest>>
      : State extends ["done", infer Value]
        ? ExpressionOf<Value>
        : never;

type Binary = typeof BINARY;
type Prefix = typeof PREFIX;
type Keywords = typeof KEYWORDS;

type ReadValue<Text, Open extends unknown[], S> = Text extends `${infer Char}${infer Rest}`
  ? Char extends keyof Prefix
    ? ["value", Rest, [["prefix", Prefix[Char]], ...Open]]
    : Char extends "("
      ? ["value", Rest, [["group"], ...Open]]
      : Char extends "["
        ? OpenCall<SkipSpaces<Rest>, Open, ["list", "", "]"], [], S>
        : Char extends "{"
          ? ReadMember<SkipSpaces<Rest>, Open, [], [], S>
          : Char extends "'" | '"'
            ? ReadString<ScanString<Rest, Char>, Open>
            : Text extends `${"" | "."}${Digit}${string}`
              ? ScanNumber<Text> extends [infer Literal, infer After]
                ? ["after", After, Open, NumberPiece<Literal>]
                : ScanNumber<Text>
              : ReadName<ScanName<Text>, Open, S>
  : Fail<"a value", "">;

type ReadString<Read, Open> = Read extends [infer Value, infer Rest]
  ? ["after", Rest, Open, ["string", LiteralOf<Value>, Value]]
  : Read;

type ReadName<Read, Open extends unknown[], S> = Read extends [infer Name, infer Rest]
  ? Name extends ""
    ? Fail<"a value", Rest>
    : Name extends keyof Keywords
      ? [
          "after",
          Rest,
          Open,
          [Name extends "null" ? "null" : "boolean", LiteralOf<Keywords[Name]>, Keywords[Name]],
        ]
      : SkipSpaces<Rest> extends `(${infer Inside}`
        ? OpenCall<SkipSpaces<Inside>, Open, ["function", Name, ")"], [], S>
        : ["after", Rest, Open, BuildColumn<Name, S>]
  : never;

/** The twin of `members`. An object is read as a call whose name is the keys so far. */
type ReadMember<
  Text,
  Open extends unknown[],
  Keys extends unknown[],
  Args extends unknown[],
  S,
> = Text extends `}${infer Rest}`
  ? ["after", Rest, Open, BuildCall<"object", Keys, Args, S>]
  : ScanKey<Text> extends [infer Key, infer After]
    ? SkipSpaces<After> extends `:${infer Rest}`
      ? ["value", Rest, [["call", ["object", [...Keys, Key], "}"], Args], ...Open]]
      : Fail<"':'", SkipSpaces<After>>
    : ScanKey<Text>;

type ScanKey<Text> = Text extends `${infer Quote extends "'" | '"'}${infer Rest}`
  ? ScanString<Rest, Quote>
  : ScanName<Text> extends ["", unknown]
    ? Fail<"a name", Text>
    : ScanName<Text>;

/** The kind of call, its name, and the bracket that closes it. */
type Callee = [kind: string, name: unknown, closer: string];

type OpenCall<
  Text,
  Open extends unknown[],
  C extends Callee,
  Args extends unknown[],
  S,
> = Text extends `${C[2]}${infer Rest}`
  ? ["after", Rest, Open, BuildCall<C[0], C[1], Args, S>]
  : ["value", Text, [["call", C, Args], ...Open]];

type ReadAfter<Text, Open extends unknown[], Value, S> = Text extends `.${infer Rest}`
  ? ReadMethod<ScanName<SkipSpaces<Rest>>, "", Open, Value, S>
  : Text extends `${infer A}${infer B}${infer Rest}`
    ? `${A}${B}` extends keyof Binary
      ? [`${A}${B}`, Rest] extends ["==" | "!=", `=${infer After}`]
        ? ReadOperator<`${A}${B}`, Text, After, Open, Value>
        : ReadOperator<`${A}${B}`, Text, Rest, Open, Value>
      : ReadSymbol<Text, Open, Value, S>
    : ReadSymbol<Text, Open, Value, S>;

type ReadSymbol<
  Text,
  Open extends unknown[],
  Value,
  S,
> = Text extends `${infer Symbol extends keyof Binary}${infer Rest}`
  ? ReadOperator<Symbol, Text, Rest, Open, Value>
  : Text extends `?${infer Rest}`
    ? OpenBranch<Rest, Reduce<Open, Value, 0>>
    : Close<Text, CloseBranches<Reduce<Open, Value, 0>>, S>;

type ReadMethod<Read, Namespace extends string, Open extends unknown[], Receiver, S> = Read extends [
  infer Name extends string,
  infer Rest,
]
  ? Name extends ""
    ? Fail<"a method name", Rest>
    : [`${Namespace}${Name}`, SkipSpaces<Rest>] extends [(typeof NAMESPACES)[number], `.${infer After}`]
      ? ReadMethod<ScanName<SkipSpaces<After>>, `${Name}.`, Open, Receiver, S>
      : SkipSpaces<Rest> extends `(${infer Inside}`
        ? OpenCall<SkipSpaces<Inside>, Open, ["method", `${Namespace}${Name}`, ")"], [Receiver], S>
        : Fail<"'('", SkipSpaces<Rest>>
  : never;

type ReadOperator<Symbol extends keyof Binary, Text, Rest, Open extends unknown[], Value> = [
  Symbol,
  Open[0],
] extends ["**", ["prefix", unknown]]
  ? Fail<"parentheses around the left side of '**'", Text>
  : (Symbol extends "**" ? [Open, Value] : Reduce<Open, Value, Binary[Symbol]["level"]>) extends [
        infer Still extends unknown[],
        infer Left,
      ]
    ? ["value", Rest, [["binary", Binary[Symbol]["op"], Binary[Symbol]["level"], Left], ...Still]]
    : never;

type Below<Level, Count extends 0[] = []> = Count["length"] extends Level
  ? never
  : Count["length"] | Below<Level, [...Count, 0]>;

/** Applies the open operators that bind at least as tightly as `Level`. */
type Reduce<Open extends unknown[], Value, Level> = Open extends [["prefix", infer Op], ...infer Still]
  ? Reduce<Still, BuildPrefix<Op, Value>, Level>
  : Open extends [["binary", infer Op, infer Own, infer Left], ...infer Still]
    ? Own extends Below<Level>
      ? [Open, Value]
      : Reduce<Still, BuildBinary<Op, Left, Value>, Level>
    : [Open, Value];

/** A `?` after a `:` adds an arm to the same conditional. */
type OpenBranch<Rest, Reduced> = Reduced extends [
  [["else", infer Arms extends unknown[]], ...infer Still],
  infer Condition,
]
  ? ["value", Rest, [["then", [...Arms, Condition]], ...Still]]
  : Reduced extends [infer Still extends unknown[], infer Condition]
    ? ["value", Rest, [["then", [Condition]], ...Still]]
    : never;

type CloseBranches<Reduced> = Reduced extends [
  [["else", infer Arms extends unknown[]], ...infer Still],
  infer Fallback,
]
  ? [Still, BuildOperator<"when", [...Arms, Fallback]>]
  : Reduced;

/** An operand has ended, so the text must go on as the innermost open thing expects. */
type Close<Text, Reduced, S> = Reduced extends [[infer Innermost, ...infer Still], infer Value]
  ? Innermost extends ["then", infer Arms extends unknown[]]
    ? Text extends `:${infer Rest}`
      ? ["value", Rest, [["else", [...Arms, Value]], ...Still]]
      : Fail<"an operator or ':'", Text>
    : Innermost extends ["call", infer C extends Callee, infer Args extends unknown[]]
      ? CloseArgument<Text, Still, C, [...Args, Value], S>
      : Text extends `)${infer Rest}`
        ? ["after", Rest, Still, Value]
        : Fail<"an operator or ')'", Text>
  : [Text, Reduced] extends ["", [unknown, infer Value]]
    ? ["done", Value]
    : Fail<"an operator", Text>;

type CloseArgument<
  Text,
  Open extends unknown[],
  C extends Callee,
  Args extends unknown[],
  S,
> = Text extends `,${infer Rest}`
  ? C extends ["object", infer Keys extends unknown[], string]
    ? ReadMember<SkipSpaces<Rest>, Open, Keys, Args, S>
    : ["value", Rest, [["call", C, Args], ...Open]]
  : Text extends `${C[2]}${infer Rest}`
    ? ["after", Rest, Open, BuildCall<C[0], C[1], Args, S>]
    : Fail<`an operator, ',' or '${C[2]}'`, Text>;
