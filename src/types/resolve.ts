import type { OpName } from "../ops/table.js";
import type { ELEMENT } from "../plan/items.js";
import type { Apply } from "./apply.js";
import type { DtypeLabel, IsOpen, SameDtype } from "./dtype.js";
import type { IsDynamic, IsLiteral } from "./known.js";
import type { NewName } from "./naming.js";
import type { Problem, Say } from "./say.js";
import type { ApplySpread, EachColumn } from "./selectors/expand.js";
import type { Declared, Free, Renamed, Typed, Unknown } from "./typed.js";

/** The twin of `checkExprs`: what an expression is on the schema `S`, or a sentence. */
export type Resolve<T, S> = T extends Typed
  ? T | Stale<T["needs"], S>
  : T extends Free<infer Steps extends readonly unknown[]>
    ? number extends Steps["length"]
      ? Unknown
      : Run<Steps, S, []>
    : T;

/** The twin of `dtypeOfColumn`. It does not distribute, or the compiler would try it on every column. */
export type Column<S, Name> =
  IsDynamic<S> extends true
    ? Unknown<Name>
    : [Name] extends [keyof S]
      ? Declared<S[Name], "rows", Name, PairsOf<S, Name>>
      : UnknownColumn<S, Name> | Unknown<Name>;

type PairsOf<S, Name extends keyof S> = Name extends unknown ? [Name, S[Name]] : never;

/** A sentence for each of `Name` that is surely no column of `S`. */
export type UnknownColumn<S, Name> = Name extends keyof S
  ? never
  : IsLiteral<Name> extends true
    ? Name extends typeof ELEMENT
      ? Say<"strayElement">
      : Say<"unknownColumn", Name>
    : never;

/** The twin of the test in `checkExprs`, for the columns that an expression was bound to. */
type Stale<Needs, S> = Needs extends [infer Name, infer Bound]
  ? Name extends keyof S
    ? true extends SameDtype<Bound, S[Name]> | IsOpen<S[Name]>
      ? never
      : Say<"staleColumn", Name, DtypeLabel<Bound>, DtypeLabel<S[Name]>>
    : UnknownColumn<S, Name>
  : never;

/** Runs a postfix program. The top of the stack comes first, and the first problem ends the run. */
type Run<Steps, S, Stack extends unknown[]> = [Problem<Stack[0]>] extends [never]
  ? Steps extends readonly [infer Step, ...infer Rest]
    ? Run<Rest, S, Perform<Step, S, Stack>>
    : Stack[0]
  : Problem<Stack[0]>;

type Perform<Step, S, Stack extends unknown[]> = [Step] extends [
  ["call", infer Op extends OpName, infer Count, infer Detail],
]
  ? CallOnStack<Op, Count, Detail, Stack, []>
  : [Step] extends [["col", infer Name]]
    ? [Column<S, Name>, ...Stack]
    : [Step] extends [Typed | Free | string]
      ? [Resolve<Step, S>, ...Stack]
      : PerformOther<Step, S, Stack>;

type PerformOther<Step, S, Stack extends unknown[]> = Step extends ["each"]
  ? [EachColumn<S>, ...Stack]
  : Step extends ["spread", infer Op extends OpName, infer Single, infer Spread, infer Detail]
    ? [ApplySpread<Op, Single, Spread, Detail, S>, ...Stack]
    : Stack extends [infer Top extends Typed, ...infer Below]
      ? [Renamed<Top, NameAfter<Step, Top["name"], S>>, ...Below]
      : never;

type NameAfter<Step, Name, S> = Step extends ["rename", infer How, infer Text]
  ? NewName<Name, How, Text>
  : Step extends ["keep", ["each"]]
    ? Extract<EachColumn<S>, Typed>["name"]
    : Step extends ["alias" | "keep", infer Given]
      ? Given
      : never;

type CallOnStack<
  Op extends OpName,
  Count,
  Detail,
  Stack extends unknown[],
  Operands extends Typed[],
> = Operands["length"] extends Count
  ? [Apply<Op, Operands, Detail>, ...Stack]
  : Stack extends [infer Top extends Typed, ...infer Below]
    ? CallOnStack<Op, Count, Detail, Below, [Top, ...Operands]>
    : never;
