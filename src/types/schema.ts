import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Dtype, Dtypes } from "../core/dtype.js";
import type { BaseOf } from "./dtype.js";
import type { Columns, DynamicFrame, Frame, Query } from "./frame.js";
import type { FromPairs, PairsWithout, Settled } from "./from-pairs.js";
import type { Anything, HasExactKeys, Names } from "./known.js";
import type { AcceptNames, NamesIn } from "./options.js";
import type { DropGiven, WithColumns } from "./transforms.js";
import type { Pair } from "./typed.js";
import type { AcceptRules, RuleNames, RulesFor, Validation } from "./validation.js";
import type { CoercibleRow, InputColumns, InputRow, RowOf } from "./values.js";
import type { HasDtypes, Seen } from "./verbs.js";

export interface RowsOptions {
  /**
   * Also takes what drivers, forms and optional properties give, wherever nothing is lost: a missing value for null,
   * numbers as text, a bigint for any number, 0 and 1 or `"t"` and `"f"` for a bool, and a local midnight for a date.
   */
  readonly coerce?: boolean | undefined;
}

type RowFor<S, Options> = Options extends { coerce: true } ? CoercibleRow<S> : InputRow<S>;

/** `Rows` if their type says nothing of their values, as with `unknown` or `Record<string, unknown>[]`. */
type Unseen<Rows> = [Anything, Rows] extends [Rows, Anything]
  ? UnknownAlone<Rows>
  : SaysNothing<Rows> extends true
    ? Rows
    : never;

type UnknownAlone<Rows> = Rows extends unknown ? (unknown extends Rows ? Rows : never) : never;

type SaysNothing<Rows> = unknown extends Rows
  ? true
  : [Rows] extends [readonly (infer Item)[]]
    ? unknown extends Item
      ? true
      : [string, unknown] extends [keyof Item, Item[keyof Item]]
        ? true
        : false
    : false;

type Picked<S, Given> = S extends unknown
  ? Settled<
      string extends Names<Given, never, S>
        ? Dtypes
        : FromPairs<PairsWithout<S, Exclude<keyof S, Names<Given, never, S>>>>
    >
  : never;

/** Column names and dtypes, and the way to a frame that is sure to have them. */
export interface Schema<S extends Dtypes> extends Columns<S> {
  /** A frame from an array or a typed array for each column. Every value is checked and copied. */
  fromColumns<Self extends HasDtypes>(this: Self, columns: NoInfer<InputColumns<Self["dtypes"]>>): Frame<S>;
  /**
   * A frame from objects. Every value is checked and copied, so rows of unknown type are taken too. Other keys are left out.
   *
   * @example
   * Orders.fromRows(result.rows, { coerce: true });
   */
  fromRows<
    Self extends HasDtypes,
    Rows extends Anything = never,
    const Options extends RowsOptions = { coerce: false },
  >(
    this: Self,
    rows: readonly NoInfer<RowFor<Self["dtypes"], Options>>[] | Unseen<Rows>,
    options?: Options,
  ): Frame<S>;
  /** A schema of only these columns, in this order. */
  pick<Self extends HasDtypes, Own, const Given extends readonly NamesIn<Own>[]>(
    this: Seen<Self, Own>,
    ...names: AcceptNames<Own, Given>
  ): Derived<Self, Picked<Self["dtypes"], Given>>;
  /** A schema without these columns. */
  omit<Self extends HasDtypes, Own, const Given extends readonly NamesIn<Own>[]>(
    this: Seen<Self, Own>,
    ...names: AcceptNames<Own, Given>
  ): Derived<Self, DropGiven<Self["dtypes"], Given>>;
  /** A schema with these columns too. One that it has already takes the new dtype. */
  extend<Self extends HasDtypes, const Given extends Dtypes>(
    this: Self,
    dtypes: Given,
  ): Derived<Self, WithColumns<Self["dtypes"], Extract<PairsWithout<Declare<Given>, never>, Pair>>>;
  /**
   * Gives a frame this schema's type and only its columns, or throws a `SchemaError` that lists every
   * mismatch. A column that is not nullable may stand for one that is.
   */
  check(frame: DynamicFrame): Frame<S>;
  /**
   * This schema with rules: conditions that every row must meet, where null passes. Whatever loads data enforces them.
   *
   * @example
   * Orders.withRules(({ col, expr }) => ({ uniqueId: col("id").isUnique(), positive: expr("qty > 0") }));
   */
  withRules<Self extends HasDtypes, Own, const Given extends readonly [RulesFor<Own>]>(
    this: Seen<Self, Own>,
    ...rules: AcceptRules<Own, Given>
  ): SchemaWithRules<S, RuleNames<Given[0]> | RulesOf<Self>>;
  /**
   * Parts a frame of these columns into the rows that meet every rule and those that do not, and counts each rule's failures.
   *
   * @example
   * const { valid, invalid, counts } = Orders.validate(df);
   */
  validate<Self extends HasDtypes>(
    this: Self,
    frame: DynamicFrame,
  ): Validation<Self["dtypes"], RulesOf<Self, string>>;
  /** Standard Schema for one row, so that any library that takes a validator takes a schema. */
  readonly "~standard": StandardSchemaV1.Props<InputRow<S>, RowOf<S>>;
  /** Starts a query, which is checked with no data and can run on any frame of this schema. */
  query<Self extends HasDtypes>(this: Self): Query<Self["dtypes"], Self["dtypes"]>;
}

declare const ruleNames: unique symbol;

/** A schema whose rows must also meet the rules that `Rule` names. */
export interface SchemaWithRules<S extends Dtypes, in out Rule extends string> extends Schema<S> {
  /** Never present. */
  readonly [ruleNames]: Rule;
}

/** A schema that may have rules whose names the compiler does not know, such as zod's refinements. */
export interface SchemaWithAnyRules<S extends Dtypes> extends Schema<S> {
  /** Never present. */
  readonly [ruleNames]?: string;
}

type RulesOf<Self, Otherwise = never> = typeof ruleNames extends keyof Self
  ? Self[typeof ruleNames & keyof Self] & string
  : Otherwise;

/** Which rules stay depends on the columns that they read, which the type does not hold. */
type Derived<Self, S extends Dtypes> = typeof ruleNames extends keyof Self
  ? SchemaWithAnyRules<S>
  : Schema<S>;

/** A user's object of dtypes as a plain schema: keys as text, nothing read-only. */
export type Declare<Given extends Dtypes> =
  HasExactKeys<Given> extends true
    ? { -readonly [Key in keyof Given as `${Key & (string | number)}`]: Given[Key] }
    : Dtypes;

export type SchemaFunction = <const Given extends Dtypes>(dtypes: Given) => Schema<Declare<Given>>;

/**
 * The names of the columns that have one of the dtypes `D`, in a schema, a frame or their `dtypes`.
 * A nullable dtype admits its non-null form too.
 *
 * @example
 * function shout(name: ColumnOf<typeof Orders, "str?">) { return Orders.col(name).str.toUpperCase(); }
 */
export type ColumnOf<Source extends HasDtypes | Dtypes, D extends Dtype = Dtype> = NamesWith<
  Source extends HasDtypes ? Source["dtypes"] : Source,
  D | BaseOf<D>
> &
  string;

type NamesWith<S, D> = string extends keyof S
  ? string
  : { [Name in keyof S]: S[Name] extends D ? Name : never }[keyof S];
