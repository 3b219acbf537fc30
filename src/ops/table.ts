import type { KindsIn } from "../core/dtypes/families.js";
import type { HeldOptions, Parameter } from "./parameter.js";
import type { Reach, Rule } from "./rule.js";
import { aggregates } from "./rules/aggregates.js";
import { arithmetic } from "./rules/arithmetic.js";
import { comparison } from "./rules/comparison.js";
import { conversion, structs } from "./rules/conversion.js";
import { folds } from "./rules/folds.js";
import { lists } from "./rules/lists.js";
import { logic, missing } from "./rules/logic.js";
import { recode } from "./rules/recode.js";
import { reshapes } from "./rules/reshapes.js";
import { temporal } from "./rules/temporal.js";
import { text } from "./rules/text.js";
import { windows } from "./rules/windows.js";
import type { Apart, Common, Pair } from "./signature.js";

/** Every operation's rule, by name. */
export const operations = {
  ...arithmetic,
  ...comparison,
  ...logic,
  ...missing,
  ...folds,
  ...text,
  ...temporal,
  ...structs,
  ...lists,
  ...recode,
  ...conversion,
  ...aggregates,
  ...windows,
  ...reshapes,
};

export type OpName = keyof typeof operations;

export const OP_NAMES = Object.keys(operations) as readonly OpName[];

const uniformRules = new Map<OpName, Rule>();
let blankRule: object | undefined;

/** It has every key that any rule has, so that V8 finds each at one offset instead of searching for it. */
export function ruleOf(op: OpName): Rule {
  return uniformRules.get(op) ?? uniformRule(op);
}

function uniformRule(op: OpName): Rule {
  blankRule ??= Object.fromEntries(
    Object.values(operations)
      .flatMap(Object.keys)
      .map((key) => [key, undefined]),
  );
  const rule = Object.fromEntries(Object.entries({ ...blankRule, ...operations[op] })) as unknown as Rule;
  uniformRules.set(op, rule);
  return rule;
}

// What a back end's tables are held to, so that none can miss an operation, a kind or an option.

export type RuleOf<Op extends OpName> = (typeof operations)[Op];

export type OpsOfReach<Of extends Reach> = {
  [Op in OpName]: RuleOf<Op>["reach"] extends Of ? Op : never;
}[OpName];

type ListIn<R, Key extends string> =
  R extends Record<Key, readonly (infer P extends Parameter)[]> ? P : never;

export type ParameterOf<Op extends OpName> = ListIn<RuleOf<Op>, "parameters">;
export type SettingOf<Op extends OpName> = ListIn<RuleOf<Op>, "settings">;

/** The options of a call as it is built. */
export type GivenOptionsOf<Op extends OpName> = HeldOptions<ParameterOf<Op> | SettingOf<Op>> &
  (RuleOf<Op> extends { keepsNames: true } ? { readonly names: readonly string[] } : unknown);

/** The options of a checked call. */
export type OptionsOf<Op extends OpName> = GivenOptionsOf<Op> &
  (RuleOf<Op> extends { derive: (options: never) => infer Derived } ? Derived : unknown);

type FirstKindsIn<Row> = Row extends Common
  ? KindsIn<Row["common"][number]>
  : Row extends Pair
    ? KindsIn<Row["pair"][0][number]>
    : Row extends Apart
      ? KindsIn<Row["apart"][number]>
      : never;

/** The kinds that the first value of a checked call can have. */
export type FirstKindOf<Op extends OpName> = FirstKindsIn<RuleOf<Op>["signatures"][number]>;

/** What other libraries call some of the operations. Each is refused, with our name for it. */
export const MISNAMED = { gte: "ge", lte: "le", neq: "ne" } as const satisfies Record<string, OpName>;
