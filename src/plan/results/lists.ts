import { type ListDtype, listOf, withNullability } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { ruleOf } from "../../ops/table.js";
import { adaptLiterals, beside } from "../adapt.js";
import { type Checked, dtypeOf, mostNull } from "../checked.js";
import { checkCondition, convert, dtypeInCommon, withDtype } from "../coerce.js";
import { elementOf, isList, withItems } from "../items.js";
import { coercionOf, refusal } from "../match.js";
import { declared, type WorkOut } from "./outcome.js";

export const list: WorkOut = ({ values }) => ({ dtype: listOf(dtypeOf(values[0])) });

export const item: WorkOut = ({ dtype }) => declared(withNullability((dtype as ListDtype).item, true));

export const hasItem: WorkOut = ({ values }, _, op) => {
  const [lists, sought] = values;
  if (!isList(lists.dtype)) throw refusal(op, [withDtype(lists)]);
  const element = elementOf(lists.dtype);
  const value = beside(element.dtype, sought);
  const common = dtypeInCommon([element, value], coercionOf(op));
  const body = convert(element, common, true);
  return {
    dtype: "bool",
    values: [withItems(lists, body, listOf(dtypeOf(body))), convert(value, common, true)],
  };
};

export const ofItems: WorkOut = (_, options, op) => {
  const body = options.body as Checked;
  const isOneValue = ruleOf(op).perList !== undefined && body.length === "scalar";
  return isOneValue ? declared(dtypeOf(body)) : { dtype: listOf(dtypeOf(body)) };
};

export const keptItems: WorkOut = ({ dtype }, options, op) => {
  const body = checkCondition(options.body as Checked);
  if (body.length === "own") throw new SchemaError(say(messages.changesLength, "element", op));
  return { dtype };
};

/** A list that is null makes the result null, and any other value that is null is an item. */
export const allItems: WorkOut = ({ values }, _, op) => {
  const given = values.map((value) => (isList(value.dtype) ? elementOf(value.dtype) : value));
  const items = adaptLiterals(ruleOf(op), given);
  const base = dtypeInCommon(items, coercionOf(op));
  const dtype = listOf(
    withNullability(
      base,
      items.some(({ nulls }) => nulls !== "never"),
    ),
  );
  return {
    dtype,
    nulls: mostNull(values.filter((value) => isList(value.dtype))),
    values: values.map((value, i) => (isList(value.dtype) ? convert(value, dtype) : convert(items[i], base))),
  };
};
