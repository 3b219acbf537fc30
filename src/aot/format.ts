import { TypeframeError } from "../core/errors.js";

/**
 * The format that `typeframe compile` writes. Users commit those modules, so every later release must run them.
 * A format may gain steps, operations, options, dtypes and helpers. Any other change that a module would notice needs
 * a new number, and code here that still reads the old.
 */
export const FORMAT = 2;

export type Format = 1 | typeof FORMAT;

export function checkFormat(format: number): asserts format is Format {
  if (format !== 1 && format !== FORMAT) refuseLater(`has format ${format}`);
}

/** @param what the module has that only a later release knows */
export function refuseLater(what: string): never {
  throw new TypeframeError(`this module ${what}: upgrade typeframe`);
}
