import type { Dtype } from "../../core/dtype.js";
import type { OpName, RuleOf } from "../../ops/table.js";
import type { BUILT_IN, NULL_TESTS } from "../../plan/formula/grammar.js";
import type { ELEMENT } from "../../plan/items.js";
import type { DurationOf, DurationParts } from "../builders.js";
import type { Alias, Call, InputType, Retitled } from "../call.js";
import type { DetailOf } from "../details.js";
import type { Option } from "../known.js";
import type { Column } from "../resolve.js";
import type { FunctionOp } from "../rules.js";
import type { Say } from "../say.js";
import type { Digits } from "../scale.js";
import type { Free, MakePair } from "../typed.js";
import type { Arrange } from "./arrange.js";
import type { ExpressionOf, Expressions, FirstOf, FirstProblem, Members, Values } from "./piece.js";

/** The twin of `dsl/formula.ts`. */

type ColumnIn<Name, S> = [S] extends [null] ? Free<[["col", Name]]> : Column<S, Name>;

export type BuildColumn<Name, S> = MakePair<"expression", ColumnIn<Name, S>>;

export type BuildPrefix<Op, P> = [Op, P] extends ["neg", ["number", ...unknown[]]]
  ? P
  : BuildOperator<Op, [P]>;

type NullPiece = ["null", ...unknown[]];

/** The twin of `operator`. */
export type BuildBinary<Op, Left, Right> = Op extends keyof typeof NULL_TESTS
  ? [Right] extends [NullPiece]
    ? BuildOperator<(typeof NULL_TESTS)[Op], [Left]>
    : [Left] extends [NullPiece]
      ? BuildOperator<(typeof NULL_TESTS)[Op], [Right]>
      : BuildOperator<Op, [Left, Right]>
  : BuildOperator<Op, [Left, Right]>;

export type BuildOperator<Op, Args extends unknown[]> = MakePair<
  "expression",
  FirstOf<FirstProblem<Args>, Call<Op & OpName, Expressions<Args>>>
>;

export type BuildCall<Kind, Name, Args extends unknown[], S> = Kind extends "list"
  ? ["list", FirstOf<FirstProblem<Args>, ListItem<Args[number]>>, Readonly<Values<Args>>]
  : Kind extends "object"
    ? ["object", FirstOf<FirstProblem<Args>, Members<Name, Args>>, Members<Name, Values<Args>>]
    : MakePair<"expression", FirstOf<FirstProblem<Args>, Invoke<Kind, Name, Args, S>>>;

type ListItem<P> = P extends ["number" | "string" | "boolean" | "null", infer T, unknown]
  ? T
  : Say<"listItem">;

type OpsWith<Trait> = { [Op in OpName]: RuleOf<Op> extends Trait ? Op : never }[OpName];
type Reachable<Op> = Exclude<Op, OpsWith<{ notInFormulas: true }>>;

/** The twin of `CALLABLE`. */
interface Callable {
  function: {
    [Op in Reachable<FunctionOp | OpsWith<{ isAlsoFunction: true }>>]: RuleOf<Op>;
  } & (typeof BUILT_IN)["function"];
  method: { [Op in Reachable<Exclude<OpName, FunctionOp>>]: RuleOf<Op> } & (typeof BUILT_IN)["method"];
}

type Invoke<
  Kind,
  Name,
  Args extends unknown[],
  S,
  Table = Callable[Kind & keyof Callable],
> = Name extends keyof Table
  ? Arrange<Name, Table[Name], Args> extends infer Arranged
    ? Arranged extends [infer Operands extends unknown[], infer Given extends unknown[]]
      ? Name extends OpName
        ? InvokeOperation<Name, OperandsOf<Table[Name], Kind, Operands>, Given>
        : InvokeBuiltIn<Name, ExpressionOf<Operands[0]>, Given[0], S>
      : Arranged
    : never
  : Say<Kind extends "method" ? "unknownMethod" : "unknownFunction", Name>;

type InvokeBuiltIn<Name, Receiver, Text, S> = Name extends "col"
  ? ColumnIn<Text, S>
  : Name extends "element"
    ? ColumnIn<typeof ELEMENT, null>
    : Name extends "alias"
      ? Alias<Receiver, Text>
      : Name extends `name.${infer How}`
        ? Retitled<Receiver, How, Text>
        : Receiver;

type InvokeOperation<
  Op extends OpName,
  Operands extends unknown[],
  Given extends unknown[],
> = Op extends "duration"
  ? DurationOf<Given[0]> | UnknownKey<Exclude<keyof Given[0], keyof DurationParts>>
  : [Op, Given[0] extends Dtype ? true : false] extends ["cast", false]
    ? "cast: dtype must be a dtype"
    : Counted<Op, [...Operands, ...OrderKeys<Option<Given[0], "orderBy", []>>], DetailOf<Op, Given>>;

type UnknownKey<Key> = Key extends string ? Say<"unknownOption", Key> : never;

type OrderKeys<Given> = Given extends readonly unknown[]
  ? { -readonly [I in keyof Given]: InputType<Given[I]> }
  : [InputType<Given>];

/** The twin of the last test in `invoke`. */
type Counted<Op extends OpName, Operands extends unknown[], Detail> =
  RuleOf<Op> extends { operands: "many" }
    ? [`${Operands["length"]}`] extends [TooFew<RuleOf<Op>>]
      ? Say<"argumentCount", Op>
      : RuleOf<Op> extends { most: infer Most extends number }
        ? `${Most}` extends keyof Operands
          ? Say<"argumentCount", Op>
          : Call<Op, Operands, Detail>
        : Call<Op, Operands, Detail>
    : Call<Op, Operands, Detail>;

type TooFew<R> = keyof Digits<R extends { fewest: infer Fewest extends number } ? `${Fewest}` : "1"> &
  `${number}`;

/** The twin of `nodeFor`. A method's receiver is an expression already. */
type OperandsOf<R, Kind, Pieces extends unknown[]> = R extends { layout: "keyed" } | { takesNames: true }
  ? { [I in keyof Pieces]: [Kind, I] extends ["method", "0"] ? ExpressionOf<Pieces[I]> : AsInput<Pieces[I]> }
  : Expressions<Pieces>;

type AsInput<P> = P extends ["string" | "boolean", unknown, infer Value] ? InputType<Value> : ExpressionOf<P>;
