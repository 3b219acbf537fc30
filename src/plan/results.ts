import {
  type BaseDtype,
  baseOf,
  type Dtype,
  isNullable,
  kindOf,
  sameDtype,
  type StructDtype,
  structOf,
} from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { didYouMean } from "../core/nearest.js";
import { repeated } from "../core/repeated.js";
import { say } from "../core/say.js";
import type { Integer, Scalar } from "../core/scalar.js";
import { MICROS_PER_DAY, microsFromDays } from "../core/time.js";
import { coverageOfCast } from "../ops/casts.js";
import type { Options } from "../ops/parameter.js";
import type { ResultFunction } from "../ops/signature.js";
import type { OpName } from "../ops/table.js";
import { type Checked, type CheckedLiteral, dtypeOf, type Nulls, UNTYPED_NULL } from "./checked.js";
import { castTo, convert, dtypeInCommon, labelOf, withDtype } from "./coerce.js";
import { coercionOf, type Match } from "./match.js";
import * as messages from "../core/messages.js";

/** What a signature settles. The rule and the call supply what it leaves out. */
export interface Outcome {
  readonly dtype: BaseDtype;
  readonly nulls?: Nulls;
  readonly values?: readonly Checked[];
  readonly options?: Options;
}

type WorkOut = (match: Match, options: Options, op: OpName) => Outcome;

/** The results that signatures name. Their twins for the compiler are in `types/results.ts`. */
const RESULTS: Readonly<Record<ResultFunction, WorkOut>> = {
  same: ({ dtype }) => ({ dtype }),
  second: ({ values }) => ({ dtype: values[1].dtype }),
  stated: ({ values }, options) => ({ ...declared(options.dtype as Dtype), values: values.map(withDtype) }),
  cast: ({ values }, options) => ({
    ...declared(options.dtype as Dtype),
    values: [castable(values[0], baseOf(options.dtype as Dtype))],
  }),
  joined: ({ values }, { ignoreNulls }) => ({
    dtype: "str",
    values: values.map((value) => convert(withDtype(value), "str")),
    ...(ignoreNulls === true && { nulls: "never" }),
  }),
  membership({ values: [operand] }, options, op) {
    const values = (options.values as readonly CheckedLiteral[]).flatMap((literal) =>
      literal.value === null
        ? []
        : asListed(literal, dtypeInCommon([operand, literal], coercionOf(op)), operand),
    );
    return { dtype: "bool", options: { values } };
  },
  struct: ({ values }, options) => structFrom(options, values.map(withDtype).map(dtypeOf)),
  field({ dtype }, options) {
    const { fields } = dtype as StructDtype;
    const name = options.name as string;
    if (Object.hasOwn(fields, name)) return declared(fields[name]);
    throw new SchemaError(say(messages.unknownField, name) + didYouMean(name, Object.keys(fields)));
  },
  counts: ({ values }, options) =>
    structFrom(options, [dtypeOf(withDtype(values[0])), options.normalize ? "f64" : "u32"]),
  ranks: (_, { method }) => ({ dtype: method === "average" ? "f64" : "u32" }),
};

export function outcomeOf(match: Match, options: Options, op: OpName): Outcome {
  const { gives } = match;
  return isFunction(gives) ? RESULTS[gives](match, options, op) : { dtype: gives };
}

function isFunction(gives: string): gives is ResultFunction {
  return Object.hasOwn(RESULTS, gives);
}

function declared(dtype: Dtype): Outcome {
  return isNullable(dtype) ? { dtype: baseOf(dtype), nulls: "maybe" } : { dtype: baseOf(dtype) };
}

/** The operand in a dtype from which one cast leads to `target`. */
function castable(operand: Checked, target: BaseDtype): Checked {
  if (operand === UNTYPED_NULL) return convert(operand, target);
  if (coverageOfCast(operand.dtype, target) === undefined) {
    throw new SchemaError(say(messages.cannotCast, labelOf(operand), kindOf(target)));
  }
  const areEnums = kindOf(operand.dtype) === "enum" && kindOf(target) === "enum";
  return areEnums && !sameDtype(operand.dtype, target) ? castTo(operand, "str") : operand;
}

/** A value of `isIn`'s list in the operand's own unit, or nothing when no such operand can equal it. */
function asListed(literal: CheckedLiteral, common: BaseDtype, operand: Checked): Scalar[] {
  if (literal.dtype === "date" && common === "datetime") return [microsFromDays(literal.value as number)];
  const { value } = convert(literal, common, true) as CheckedLiteral;
  if (operand.dtype !== "date" || common === "date") return [value];
  const [micros, day] = [BigInt(value as Integer), BigInt(MICROS_PER_DAY)];
  return micros % day === 0n ? [Number(micros / day)] : [];
}

export function checkDistinct(names: Iterable<string>): void {
  for (const name of repeated(names)) throw new SchemaError(say(messages.duplicateOutput, name));
}

function structFrom(options: Options, dtypes: readonly Dtype[]): Outcome {
  const names = options.names as readonly string[];
  checkDistinct(names);
  return { dtype: structOf(Object.fromEntries(names.map((name, index) => [name, dtypes[index]]))) };
}
