import { type Dtype, type StructDtype, structOf } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { didYouMean } from "../../core/nearest.js";
import { repeated } from "../../core/repeated.js";
import { say } from "../../core/say.js";
import type { Options } from "../../ops/parameter.js";
import { dtypeOf } from "../checked.js";
import { withDtype } from "../coerce.js";
import { declared, type Outcome, type WorkOut } from "./outcome.js";

export const struct: WorkOut = ({ values }, options) =>
  structFrom(options, values.map(withDtype).map(dtypeOf));

export const counts: WorkOut = ({ values }, options) =>
  structFrom(options, [dtypeOf(withDtype(values[0])), options.normalize ? "f64" : "u32"]);

export const field: WorkOut = ({ dtype }, options) => {
  const { fields } = dtype as StructDtype;
  const name = options.name as string;
  if (Object.hasOwn(fields, name)) return declared(fields[name]);
  throw new SchemaError(say(messages.unknownField, name) + didYouMean(name, Object.keys(fields)));
};

export function checkDistinct(names: Iterable<string>): void {
  for (const name of repeated(names)) throw new SchemaError(say(messages.duplicateOutput, name));
}

function structFrom(options: Options, dtypes: readonly Dtype[]): Outcome {
  const names = options.names as readonly string[];
  checkDistinct(names);
  return { dtype: structOf(Object.fromEntries(names.map((name, index) => [name, dtypes[index]]))) };
}
