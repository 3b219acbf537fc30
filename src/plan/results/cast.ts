import {
  type BaseDtype,
  baseOf,
  type Dtype,
  dtypeLabel,
  isNullable,
  kindOf,
  type ListDtype,
  listOf,
  sameDtype,
  withNullability,
} from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { coverageOfCast } from "../../ops/casts.js";
import type { Options } from "../../ops/parameter.js";
import { type Checked, checkedCall, nullsOfDtype, UNTYPED_NULL } from "../checked.js";
import { castTo, convert, labelOf } from "../coerce.js";
import { elementOf, isList, withItems } from "../items.js";
import { declared, type WorkOut } from "./outcome.js";

export const cast: WorkOut = ({ values: [operand] }, options) => {
  const target = options.dtype as Dtype;
  if (!isList(target) || !isList(operand.dtype)) {
    return { ...declared(target), values: [castable(operand, baseOf(target))] };
  }
  const instead = castList(operand, target, options.strict === false || target.isNullable, options);
  return { dtype: instead.dtype, instead };
};

/** The operand in a dtype from which one cast leads to `target`. */
function castable(operand: Checked, target: BaseDtype): Checked {
  if (operand === UNTYPED_NULL) return convert(operand, target);
  if (coverageOfCast(operand.dtype, target) === undefined) {
    throw new SchemaError(say(messages.cannotCast, labelOf(operand), dtypeLabel(target)));
  }
  const areEnums = kindOf(operand.dtype) === "enum" && kindOf(target) === "enum";
  return areEnums && !sameDtype(operand.dtype, target) ? castTo(operand, "str") : operand;
}

/**
 * Casts each item. A cast keeps nulls, so nullable items stay so.
 * @param isLoose whether the list and its items become nullable, whatever the target says
 */
function castList(list: Checked, { item: target }: ListDtype, isLoose: boolean, options: Options): Checked {
  const element = elementOf(list.dtype);
  const dtype = baseOf(target);
  const mayBeNull = isLoose || isNullable(target) || element.nulls === "maybe";
  const body =
    isList(target) && isList(element.dtype)
      ? castList(element, target, isLoose, options)
      : checkedCall("cast", [castable(element, dtype)], { ...options, dtype }, { ...element, dtype });
  const item = withNullability(body.dtype, mayBeNull);
  const result = withItems(list, { ...body, nulls: nullsOfDtype(item) }, listOf(item));
  return isLoose ? { ...result, nulls: "maybe" } : result;
}
