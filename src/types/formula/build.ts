import type { Dtype } from "../../core/dtype.js";
import type { Parameter } from "../../ops/parameter.js";
import type { OpName, RuleOf } from "../../ops/table.js";
import type { BUILT_IN, NUMBER_PARAMETERS } from "../../plan/formula/grammar.js";
import type { Alias, Call } from "../call.js";
import type { Column } from "../resolve.js";
import type { FunctionOp } from "../rules.js";
import type { Problem, Say } from "../say.js";
import type { Free, MakePair, Typed } from "../typed.js";

/**
 * The twin of `dsl/formula.ts`. Each piece of a formula is its form and its type, and that type comes
 * from `Call`, as a method's does.
 */
type Piece = [form: "number" | "string" | "keyword" | "list" | "expression", type: unknown];

/** The twin of `refuseList`. */
export type ExpressionOf<P> = P extends Piece
  ? P[0] extends "list"
    ? FirstOf<P[1], Say<"strayList">>
    : P[1]
  : never;

/** The problem in `Earlier` if it has one, as the run-time builder stops at the first. */
type FirstOf<Earlier, Later> = [Problem<Earlier>] extends [never] ? Later : Problem<Earlier>;

type FirstProblem<Pieces> = Pieces extends [infer P extends Piece, ...infer Rest]
  ? [Problem<P[1]>] extends [never]
    ? FirstProblem<Rest>
    : Problem<P[1]>
  : never;

type Expressions<Pieces extends unknown[]> = { [I in keyof Pieces]: ExpressionOf<Pieces[I]> };

type ColumnIn<Name, S> = [S] extends [null] ? Free<[["col", Name]]> : Column<S, Name>;

export type BuildColumn<Name, S> = MakePair<"expression", ColumnIn<Name, S>>;

export type BuildPrefix<Op, P> = [Op, P] extends ["neg", ["number", unknown]] ? P : BuildOperator<Op, [P]>;

export type BuildOperator<Op, Args extends unknown[]> = MakePair<
  "expression",
  FirstOf<FirstProblem<Args>, Call<Op & OpName, Expressions<Args>>>
>;

export type BuildCall<Kind, Name, Args extends unknown[], S> = Kind extends "list"
  ? MakePair<"list", FirstOf<FirstProblem<Args>, ListItem<Args[number]>>>
  : MakePair<"expression", FirstOf<FirstProblem<Args>, Invoke<Kind, Name, Args, S>>>;

type ListItem<P> = P extends ["number" | "string" | "keyword", infer T] ? T : Say<"listItem">;

type Reachable = { [Op in OpName]: RuleOf<Op> extends { notInFormulas: true } ? never : Op }[OpName];
type FunctionName = Reachable & FunctionOp;
type MethodName = Exclude<Reachable, FunctionName>;

/** The twin of `CALLABLE`. */
interface Callable {
  function: { [Op in FunctionName]: RuleOf<Op> } & (typeof BUILT_IN)["function"];
  method: { [Op in MethodName]: RuleOf<Op> } & (typeof BUILT_IN)["method"];
}

type Keyed = { readonly layout: "keyed" };

type Invoke<
  Kind,
  Name,
  Args extends unknown[],
  S,
  Table = Callable[Kind & keyof Callable],
> = Name extends keyof Table
  ? Arrange<
      Name,
      Table[Name],
      Args,
      Table[Name] extends Keyed ? [unknown, unknown] : [unknown]
    > extends infer Arranged
    ? Arranged extends [infer Operands extends unknown[], infer Given extends Piece[]]
      ? Invoked<
          Name,
          Table[Name] extends Keyed ? Expressions<KeysAsColumns<Operands>> : Expressions<Operands>,
          Given extends [[unknown, infer First], ...unknown[]] ? First : never,
          S
        >
      : Arranged
    : never
  : Say<Kind extends "method" ? "unknownMethod" : "unknownFunction", Name>;

/** The twin of `checkCallForm`: the operands and the parameters, or a sentence. */
type Arrange<Name, Rule, Args, Fewest extends unknown[], Operands extends unknown[] = []> = Rule extends {
  operands: "many";
}
  ? Args extends [...Fewest, ...unknown[]]
    ? [Args, []]
    : Say<"argumentCount", Name>
  : Rule extends { operands: Operands["length"] }
    ? WithParameters<Name, Operands, Args, Rule extends { parameters: infer Wanted } ? Wanted : []>
    : Args extends [infer Next, ...infer Rest]
      ? Arrange<Name, Rule, Rest, Fewest, [...Operands, Next]>
      : Say<"argumentCount", Name>;

type WithParameters<Name, Operands extends unknown[], Given, Wanted> =
  HasRightCount<Given, Wanted> extends true
    ? FirstOf<FirstOf<Expressions<Operands>[number], WrongForm<Name, Given, Wanted>>, [Operands, Given]>
    : Say<"argumentCount", Name>;

type HasRightCount<Given, Wanted> = Wanted extends readonly [infer Next, ...infer Others]
  ? Given extends [unknown, ...infer Rest]
    ? HasRightCount<Rest, Others>
    : "fallback" extends keyof Next
      ? true
      : false
  : Given extends []
    ? true
    : false;

type WrongForm<Name, Given, Wanted> = [Given, Wanted] extends [
  [infer P extends Piece, ...infer Rest],
  readonly [infer Next extends Parameter, ...infer Others],
]
  ? P[0] extends FormFor<Next["accepts"]>
    ? WrongForm<Name, Rest, Others>
    : Say<"notALiteral", Name, FormFor<Next["accepts"]>, Next["name"]>
  : never;

type FormFor<Accepts> = Accepts extends "list"
  ? "list"
  : Accepts extends (typeof NUMBER_PARAMETERS)[number]
    ? "number"
    : "string";

type TextIn<T> = T extends Typed ? T["constant"] : never;

/** The twin of `build`, with the `Detail` that each method's signature would give by default. */
type Invoked<Name, Operands extends unknown[], First, S> = Name extends "col"
  ? ColumnIn<TextIn<First>, S>
  : Name extends "lit"
    ? Operands[0]
    : Name extends "alias"
      ? Alias<Operands[0], TextIn<First>>
      : [Name, TextIn<First> extends Dtype ? true : false] extends ["cast", false]
        ? "cast: dtype must be a dtype"
        : Call<Name & OpName, Operands, Name extends keyof Details<First> ? Details<First>[Name] : true>;

interface Details<First> {
  cast: TextIn<First>;
  "struct.field": TextIn<First>;
  isIn: First;
  rank: "f64";
  valueCounts: ["count", "u32"];
  concatStr: false;
}

/** The twin of `inputNode`: among keys, a bare string names a column. */
type KeysAsColumns<Pieces extends unknown[]> = {
  [I in keyof Pieces]: I extends "0" ? Pieces[I] : KeyAsColumn<Pieces[I]>;
};

type KeyAsColumn<P> = P extends ["string", infer T]
  ? BuildColumn<TextIn<T>, null>
  : P extends ["keyword", { dtype: "bool" }]
    ? ["expression", Say<"rawBoolean">]
    : P;
