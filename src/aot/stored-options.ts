import type { Options } from "../ops/parameter.js";
import { type OpName, ruleOf } from "../ops/table.js";

// An operation may gain options after a module is written. The engine needs them all, but the keys of the module's
// loops were made from those that it has.

const asStored = new WeakMap<Options, Options>();

/**
 * A module's options, with the default of each that it lacks.
 * @param derive gives the options that follow from the others
 */
export function completed(op: OpName, stored: Options, derive?: (options: never) => Options): Options {
  const { parameters = [], settings = [] } = ruleOf(op);
  const defaults = Object.fromEntries(
    [...parameters, ...settings].map(({ name, fallback }) => [name, fallback]),
  );
  const given = { ...defaults, ...stored };
  const options = { ...derive?.(given as never), ...given };
  asStored.set(options, stored);
  return options;
}

/** The options as their module has them, or as they are if they come from none. */
export function storedOptions(options: Options): Options {
  return asStored.get(options) ?? options;
}
