import { type BaseDtype, type Dtype, sameDtype, type StructDtype } from "../core/dtype.js";
import { baseOf, isNullable, kindOf, structOf } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import * as messages from "../core/messages.js";
import { didYouMean } from "../core/nearest.js";
import { repeated } from "../core/repeated.js";
import { say } from "../core/say.js";
import type { Integer, Scalar } from "../core/scalar.js";
import { MICROS_PER_DAY, microsFromDays } from "../core/time.js";
import { CASTS } from "../ops/casts.js";
import type { Reach, RowOperation } from "../ops/define.js";
import type { NullRule, Options, Rule } from "../ops/rule.js";
import { operations, type OpName } from "../ops/table.js";
import type { Checked, CheckedLiteral, Length, Nulls } from "./checked.js";
import { checkedCall, dtypeOf, UNTYPED_NULL } from "./checked.js";
import { castTo, convert, labelOf, meet } from "./meet.js";

/** What a typing settles. The rule and the call supply what it leaves out. */
interface Typed {
  readonly dtype: BaseDtype;
  readonly args?: readonly Checked[];
  readonly options?: Options;
  readonly nulls?: Nulls | undefined;
  readonly length?: Length;
}

type Typing = (args: readonly Checked[], options: Options, op: OpName) => Typed;

/** Applies an operation's rule to checked operands. Its twin for the compiler is `types/apply.ts`. */
export function checkCall(op: OpName, args: readonly Checked[], given: Options): Checked {
  const { rule, reach, completeOptions }: Pick<RowOperation, "rule" | "completeOptions"> & { reach: Reach } =
    operations[op];
  const options = completeOptions?.(given) ?? given;
  const typed = TYPINGS[op]?.(args, options, op) ?? lookUp(args, op);
  return checkedCall(op, typed.args ?? args, typed.options ?? options, {
    dtype: typed.dtype,
    nulls: typed.nulls ?? (options.strict === false ? "maybe" : nullsOf(rule.nulls, args, typed.dtype)),
    length: typed.length ?? lengthOf(reach, args),
  });
}

function lookUp(args: readonly Checked[], op: OpName): Typed {
  const rule: Rule = operations[op].rule;
  const met = meet(args, op);
  const result = rule.returns[kindOf(met)]!;
  return { dtype: result === "same" ? met : result, args: args.map((arg) => convert(arg, met, rule.exact)) };
}

/** The operations whose result takes more than a look-up in their rule. */
const TYPINGS: { readonly [Op in OpName]?: Typing } = {
  len: () => ({ dtype: "u32" }),
  when(args, _, op) {
    const isValue = (index: number): boolean => index % 2 === 1 || index === args.length - 1;
    args.forEach((arg, index) => isValue(index) || checkCondition(arg));
    const values = args.filter((_, index) => isValue(index));
    const dtype = meet(values, op);
    return {
      dtype,
      args: args.map((arg, index) => (isValue(index) ? convert(arg, dtype) : arg)),
      nulls: mostNull(values),
    };
  },
  filter([values, condition]) {
    return { dtype: withDtype(values).dtype, args: [values, checkCondition(condition)] };
  },
  over(args) {
    const { dtype, nulls } = args.map(withDtype)[0];
    return { dtype, nulls: nulls === "ifEmpty" ? "never" : nulls, length: "rows" };
  },
  isIn([operand], options, op) {
    meet([operand], op);
    const values = (options.values as readonly CheckedLiteral[]).flatMap((literal) =>
      literal.value === null ? [] : asListed(literal, meet([operand, literal], op), operand),
    );
    return { dtype: "bool", options: { values } };
  },
  cast([operand], options) {
    const target = options.dtype as Dtype;
    const dtype = baseOf(target);
    const [from, to] = [kindOf(operand.dtype), kindOf(dtype)];
    if (operand === UNTYPED_NULL) operand = convert(operand, dtype);
    else if (!(to in CASTS[from])) throw new SchemaError(say(messages.cannotCast, labelOf(operand), to));
    else if (from === "enum" && to === "enum" && !sameDtype(operand.dtype, dtype))
      operand = castTo(operand, "str");
    return { dtype, args: [operand], nulls: isNullable(target) ? "maybe" : undefined };
  },
  map: ([operand], options) => declared(withDtype(operand), options.dtype as Dtype),
  concatStr(args, options, op) {
    args.forEach((arg) => meet([arg], op));
    const texts = args.map((arg) => convert(arg, "str"));
    return { dtype: "str", args: texts, nulls: options.ignoreNulls ? "never" : mostNull(args) };
  },
  struct: (args, options) => structFrom(options, args.map(withDtype).map(dtypeOf)),
  "struct.field"(args, options, op) {
    const { fields } = meet(args, op) as StructDtype;
    const name = options.name as string;
    if (Object.hasOwn(fields, name)) return declared(args[0], fields[name]);
    throw new SchemaError(say(messages.unknownField, name) + didYouMean(name, Object.keys(fields)));
  },
  valueCounts: ([operand], options) =>
    structFrom(options, [dtypeOf(withDtype(operand)), options.normalize ? "f64" : "u32"]),
  rank: (args, options, op) => ({ ...lookUp(args, op), dtype: options.method === "average" ? "f64" : "u32" }),
};

/** A value of `isIn`'s list in the operand's own unit, or nothing when no such operand can equal it. */
function asListed(literal: CheckedLiteral, met: BaseDtype, operand: Checked): Scalar[] {
  if (literal.dtype === "date" && met === "datetime") return [microsFromDays(literal.value as number)];
  const { value } = convert(literal, met, true) as CheckedLiteral;
  if (operand.dtype !== "date" || met === "date") return [value];
  const [micros, day] = [BigInt(value as Integer), BigInt(MICROS_PER_DAY)];
  return micros % day === 0n ? [Number(micros / day)] : [];
}

/** Refuses a bare null, where nothing else can lend it a dtype. */
export function withDtype(operand: Checked): Checked {
  if (operand === UNTYPED_NULL) throw new SchemaError(say(messages.untypedNull));
  return operand;
}

export function checkCondition(operand: Checked): Checked {
  if (operand.dtype === "bool" && operand !== UNTYPED_NULL) return operand;
  throw new SchemaError(say(messages.notACondition, labelOf(operand)));
}

export function conjunction(conditions: readonly Checked[]): Checked {
  return conditions.reduce((all, next) => checkCall("and", [all, next], {}));
}

export function checkDistinct(names: Iterable<string>): void {
  for (const name of repeated(names)) throw new SchemaError(say(messages.duplicateOutput, name));
}

function structFrom(options: Options, dtypes: readonly Dtype[]): Typed {
  const names = options.names as readonly string[];
  checkDistinct(names);
  return { dtype: structOf(Object.fromEntries(names.map((name, index) => [name, dtypes[index]]))) };
}

/** A result of a stated dtype, which is null where its operand is too. */
function declared(operand: Checked, dtype: Dtype): Typed {
  return { dtype: baseOf(dtype), nulls: isNullable(dtype) ? "maybe" : operand.nulls };
}

const NULLS: readonly Nulls[] = ["never", "ifEmpty", "maybe"];

function mostNull(operands: readonly Checked[]): Nulls {
  let most = 0;
  for (const { nulls } of operands) most = Math.max(most, NULLS.indexOf(nulls));
  return NULLS[most];
}

function nullsOf(rule: NullRule, args: readonly Checked[], result: BaseDtype): Nulls {
  const [first, second] = args;
  if (rule === "always") return "maybe";
  if (rule === "never") return rule;
  if (rule === "first") return first.nulls;
  if (rule === "empty") return first.nulls === "maybe" || first.length === "own" ? "maybe" : "ifEmpty";
  if (rule === "all") return NULLS.find((level) => args.some(({ nulls }) => nulls === level))!;
  const mayDivideByZero =
    rule === "divisor" && result !== "f64" && (second.kind !== "literal" || second.value === 0);
  return mayDivideByZero ? "maybe" : mostNull(args);
}

const LENGTHS: readonly Length[] = ["constant", "scalar", "rows", "own"];

function lengthOf(reach: Reach, args: readonly Checked[]): Length {
  if (reach === "aggregate") return "scalar";
  if (reach === "reshape") return "own";
  let longest = reach === "window" ? 1 : 0;
  for (const arg of args) longest = Math.max(longest, LENGTHS.indexOf(arg.length));
  return LENGTHS[longest];
}
