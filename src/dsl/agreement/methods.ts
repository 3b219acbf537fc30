import type { Kind } from "../../core/dtype.js";
import type * as typeframe from "../../index.js";
import type { Given, GivenOptions, Parameter } from "../../ops/parameter.js";
import type { ResultFunction } from "../../ops/signature.js";
import type { MISNAMED } from "../../ops/table.js";
import {
  type FirstKindOf,
  type GivenOptionsOf,
  type OpName,
  type RuleOf,
  type SettingOf,
} from "../../ops/table.js";
import type { NAMESPACES } from "../../plan/formula/grammar.js";
import type { Renaming } from "../../plan/naming.js";
import type { DatetimeOptions, RangeOptions } from "../../types/builders.js";
import type { Expr } from "../../types/expr.js";
import type { ConcatOptions } from "../../types/functions.js";
import type { IsUnion } from "../../types/known.js";
import type { Members } from "../../types/members.js";
import type { DateMethodNames, MethodNames, NamespaceNames } from "../../types/methods/by-kind.js";
import type { KeyOrder } from "../../types/methods/column.js";
import type { OverOptions } from "../../types/methods/windows.js";
import type { Results } from "../../types/results/table.js";
import type { FunctionOp } from "../../types/rules.js";
import type { Selector, Selectors } from "../../types/selectors/selector.js";
import type { ExprType } from "../../types/typed.js";
import type { Branches } from "../../types/when.js";
import type { Expression } from "../expression.js";
import type { ColumnSelector, selectors } from "../selectors.js";
import type {
  ArgumentDifferences,
  ArgumentsOf,
  FunctionDifferences,
  IsSame,
  KeyDifferences,
  MemberDifferences,
  NoneOf,
} from "./compare.js";

// An expression's methods are made from the table of operations, so this holds their types to the rules.
// Nothing imports it: `npm run typecheck` is its test.

type Namespace = (typeof NAMESPACES)[number];

/** Unlike `Expr`, it has the members that no kind lists. */
type AllMembers = Members<ExprType>;

type NoOperation = Namespace | keyof Expression | keyof Branches | `${keyof typeof MISNAMED}${string}`;

/** Every method that the types have, under its operation's name. */
type Methods = {
  [Name in Exclude<keyof AllMembers & string, NoOperation>]: AllMembers[Name];
} & {
  [Member in NamespaceMember as Member["name"]]: Member["type"];
};

type NamespaceMember = {
  [Space in Exclude<Namespace, "name">]: {
    [Name in keyof Expr[Space] & string]: { name: `${Space}.${Name}`; type: Expr[Space][Name] };
  }[keyof Expr[Space] & string];
}[Exclude<Namespace, "name">];

type MethodOp = Exclude<OpName, FunctionOp>;

type OtherOperands = { 0: []; 1: []; 2: [unknown]; 3: [unknown, unknown] };

type Positional<List> = List extends readonly [infer P extends Parameter, ...infer Rest]
  ? "fallback" extends keyof P
    ? [Given<P>?, ...Positional<Rest>]
    : [P["accepts"] extends "function" | "list" | "body" ? unknown : Given<P>, ...Positional<Rest>]
  : [];

type Settings<Op extends OpName> = [SettingOf<Op>] extends [never]
  ? []
  : Op extends NeedsSomeSetting
    ? [GivenOptions<SettingOf<Op>>]
    : [GivenOptions<SettingOf<Op>>?];

/** Each of their settings is optional, but the rule's `conflict` asks for one. */
type NeedsSomeSetting = "ewmMean";

/** The twin of `invoke`: the arguments of a method as its rule lays them out. */
type RuledArguments<Op extends OpName, R = RuleOf<Op>> = R extends {
  operands: infer Count extends keyof OtherOperands;
}
  ? [
      ...OtherOperands[Count],
      ...Positional<R extends { parameters: infer List } ? List : []>,
      ...Settings<Op>,
    ]
  : unknown[];

/** Where operands are many, the settings are the one object among the arguments. */
type SettingDifferences<Op extends OpName, Written> =
  IsSame<Omit<GivenOptions<SettingOf<Op>>, "orderBy">, Omit<Written, "orderBy">> extends true
    ? KeyDifferences<SettingOf<Op>["name"], keyof Written, `the option ${Op}.`>
    : `the options of ${Op} are not what its type says`;

/** Where the settings may also come first, the form with a parameter before them. That parameter is optional. */
type Widest<Arguments extends readonly unknown[]> =
  true extends IsUnion<Arguments> ? Partial<WithFirst<Arguments>> : Arguments;

type WithFirst<Form> = Form extends readonly [unknown, ...unknown[]] ? Form : never;

type WithoutMapping<Form> = Form extends readonly [unknown, unknown, ...unknown[]] ? Form : never;

type MethodDifferences = {
  [Op in MethodOp & keyof Methods]: ArgumentDifferences<
    RuledArguments<Op>,
    RuleOf<Op> extends { takesMapping: true }
      ? WithoutMapping<ArgumentsOf<Methods[Op]>>
      : Widest<ArgumentsOf<Methods[Op]>>,
    Op
  >;
}[MethodOp & keyof Methods];

/** A hook of a rule may ask only for options that the rule declares. */
type HookDifferences<Hook extends string> = {
  [Op in OpName]: RuleOf<Op> extends Record<Hook, (options: infer Asked) => unknown>
    ? GivenOptionsOf<Op> extends Asked
      ? never
      : `${Op}'s ${Hook} asks for options that it does not have`
    : never;
}[OpName];

type TakenBy<Of extends Kind> = { [Op in MethodOp]: Of extends FirstKindOf<Op> ? Op : never }[MethodOp];
type Within<Space extends string, Op> = Op extends `${Space}.${infer Name}` ? Name : never;

/** It leaves it to its result function to ask for a list. */
type TakesAnyKind = "list.contains";
type NamespaceOf<Op> = Op extends TakesAnyKind
  ? never
  : Op extends `${infer Space}.${string}`
    ? Space
    : never;

/** An expression of each kind must have just the methods whose rules take it. */
type KindDifferences = {
  [Of in Kind]:
    | KeyDifferences<
        Exclude<TakenBy<Of>, `${string}.${string}`> | "alias",
        MethodNames[Of],
        `on ${Of}, the method `
      >
    | KeyDifferences<NamespaceOf<TakenBy<Of>>, NamespaceNames[Of], `on ${Of}, the namespace `>
    | KeyDifferences<
        Within<"dt", TakenBy<Of>>,
        DateMethodNames[Of & keyof DateMethodNames],
        `on ${Of}, the method dt.`
      >;
}[Kind];

export type MethodsAgree = NoneOf<
  | KindDifferences
  | KeyDifferences<MethodOp, keyof Methods, "the method ">
  | MethodDifferences
  | FunctionDifferences<Expression["alias"], Expr["alias"], "alias">
  | KeyDifferences<Renaming, keyof Expr["name"], "the method name.">
  | SettingDifferences<"over", OverOptions>
  | SettingDifferences<"sortBy", KeyOrder>
  | HookDifferences<"derive">
  | HookDifferences<"conflict">
>;

export type FunctionsAgree = NoneOf<
  | KeyDifferences<FunctionOp, keyof typeof typeframe & FunctionOp, "the function ">
  | SettingDifferences<"concatStr", ConcatOptions>
  | SettingDifferences<"datetime", DatetimeOptions>
  | SettingDifferences<"dateRange", RangeOptions>
  | MemberDifferences<typeof selectors, Selectors, "cs">
  | MemberDifferences<
      Omit<ColumnSelector, keyof Expression>,
      Pick<Selector, Exclude<keyof Selector, keyof Expr>>,
      "Selector"
    >
>;

export type ResultsAgree = NoneOf<KeyDifferences<ResultFunction, keyof Results, "the result ">>;
