import type { Options, Parameter } from "./parameter.js";
import type { Signature } from "./signature.js";

/**
 * All that an operation means, and nothing of how it is computed. Rules are literal data: the run-time
 * checker (`plan/check-call.ts`) reads their values, and the compiler (`types/apply.ts`) their types.
 */
export interface Rule {
  readonly reach: Reach;
  /** How many expressions it takes, counting the one that it is called on. */
  readonly operands: 0 | 1 | 2 | 3 | "many";
  /** With "many" operands, how many. The default is one or more. */
  readonly fewest?: number;
  readonly most?: number;
  /** Its operands come as one object, with any of these keys. The option `names` says which is which. */
  readonly operandNames?: readonly string[];
  /** Which operands are not values. Signatures speak of the values alone. */
  readonly layout?: Layout;
  /** The dtypes that it takes and gives. Whatever no row takes is refused. */
  readonly signatures: readonly Signature[];
  readonly nulls: NullRule;
  /** Plain values that follow the operands. */
  readonly parameters?: readonly Parameter[];
  /** Plain values in a last object argument. */
  readonly settings?: readonly Parameter[];

  /** When some row may raise a `ComputeError`. Without this, none can. */
  readonly fails?: Fails;
  /** Its values depend on the order of the rows: always, or where its options are these. */
  readonly needsOrder?: true | Options;
  /** It runs a user's function, which must see no row that the query would not show it. */
  readonly callsUser?: true;
  /** Each later operand is needed only in the rows where the one before it is null, or NaN. */
  readonly fallsBack?: "onNull" | "onNaN";

  /** Integers stay integers beside floats, instead of being converted, so that the result is exact. */
  readonly exact?: true;
  /** An enum may stand beside text or another enum, as text. */
  readonly enumAsText?: true;

  /** What literal text stands for where no dtype beside it says so. */
  readonly text?: TextMeaning;
  /** Each operand is one value for the whole column or group. */
  readonly takesScalars?: true;
  /** The operation that it runs on the items of each list. The call holds that checked, in the option `body`. */
  readonly perList?: string;

  /** It is called as `coalesce(a, b)` is. The others are methods of their first operand. */
  readonly isFunction?: true;
  /** It is a method, and a function of its operand too. */
  readonly isAlsoFunction?: true;
  /** A bare string among its operands names a column. Otherwise that is literal text. */
  readonly takesNames?: true;
  /** A selector among its operands gives it one for each column. Otherwise the call is repeated for each. */
  readonly spreads?: true;
  /** An object or a Map may stand for its first two parameters, as its keys and its values. */
  readonly takesMapping?: true;
  /** No formula can call it. */
  readonly notInFormulas?: true;
  /** Completes "cannot … i64 and str". The default is "use NAME on". */
  readonly verb?: string;
  /** Its first parameter names the result, which otherwise has the name of its first value. */
  readonly namedByParameter?: true;
  /** The result is named after the operation. */
  readonly namedAfterItself?: true;
  /** The option `names` holds the name of each operand. */
  readonly keepsNames?: true;
  /** What is wrong with options that are each right on their own, if anything is. */
  readonly conflict?: (options: never) => string | undefined;
  /** Further options, which are worked out from the given ones once, when the call is checked. */
  readonly derive?: (options: never) => Options;
}

/** How an operation's result relates to the rows of its input. */
export type Reach =
  /** Each row comes from the same row of the operands. */
  | "row"
  /** One value for a whole column or group. */
  | "aggregate"
  /** One value for each row, drawn from other rows too. */
  | "window"
  /** One value for each row, from its first operand as that is within the row's group. */
  | "partition"
  /** A number of rows of its own. */
  | "reshape";

/** When the result may be null. With the option `strict: false`, any may be. */
export type NullRule =
  | "never"
  | "always"
  /** When any value may be. */
  | "any"
  /** Only when every value may be. */
  | "all"
  /** When the first value may be. */
  | "first"
  /** As "any", and also when an exact divisor may be zero. */
  | "divisor"
  /** As "any", and also when there are no values. */
  | "empty"
  /** As "first", where no group is empty. */
  | "grouped";

export type Fails =
  | "always"
  /** Where the result's dtype is bounded, as an integer is and a float is not. */
  | "outOfRange"
  /** Where the result is a decimal. */
  | "decimalOutOfRange"
  /** Unless `strict` is false. */
  | "strict"
  /** As "strict", where the table of casts says that some values have no result. */
  | "partialCast";

export type TextMeaning =
  /** Beside a date or a datetime, a duration. */
  | "duration"
  /** The same, unless it starts as a date does. */
  | "durationOrInstant"
  /** Among nothing but text, a date or else a datetime. */
  | "instant";

export type Layout =
  /** A value, then a condition. */
  | "filtered"
  /** A value, then one key or more. A bare string among the keys names a column. */
  | "keyed"
  /** Condition, value, condition, value, and so on, and last the value for the other rows. */
  | "arms";

export type Role = "value" | "condition" | "key";

/** What the operand at `index` is, of `count` in all. */
export function roleOf({ layout }: Rule, index: number, count: number): Role {
  if (layout === undefined) return "value";
  switch (layout) {
    case "filtered":
      return index === 0 ? "value" : "condition";
    case "keyed":
      return index === 0 ? "value" : "key";
    case "arms":
      return index % 2 === 1 || index === count - 1 ? "value" : "condition";
  }
}

/** The operands that are values. */
export function valuesAmong<Operand>(rule: Rule, operands: readonly Operand[]): readonly Operand[] {
  if (rule.layout === undefined) return operands;
  return operands.filter((_, index) => roleOf(rule, index, operands.length) === "value");
}

/** A family of operations, by name. */
export type Rules = Readonly<Record<string, Rule>>;

export function fewestOperands({ operands, fewest = 1 }: Pick<Rule, "operands" | "fewest">): number {
  return operands === "many" ? fewest : operands;
}
