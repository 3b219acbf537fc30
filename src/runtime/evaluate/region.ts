import type { Program } from "../../codegen/program.js";
import { onCodes } from "./pick-by-code.js";

/** A row-wise part of an expression, and the short cuts that its shape allows. */
export interface Region {
  readonly program: Program;
  /** Whether it depends on one text and nothing else, and so can run on the dictionary. */
  readonly isFunctionOfText: boolean;
  /** The same program on codes, if all that it does with texts is to pick among them. */
  readonly onCodes: Program | null;
}

export function regionOf(program: Program, isFunctionOfText: boolean): Region {
  return { program, isFunctionOfText, onCodes: onCodes(program) };
}
