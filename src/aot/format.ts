import { TypeframeError } from "../core/errors.js";

/**
 * The format that `typeframe compile` writes. Users commit those modules, so every later release must
 * run them: a change that they would notice needs a new number, and code here that still reads the old.
 */
export const FORMAT = 1;

export function checkFormat(format: number): void {
  if (format !== FORMAT) throw new TypeframeError(`this module has format ${format}: upgrade typeframe`);
}
