import type { Settings } from "../core/settings.js";
import type { Program } from "./program.js";
import type { Generated } from "./unit.js";

/** V8 does not optimise a function much longer than this many operands make it. */
const MOST_OPERANDS = 2000;

let serial = 0;
let hostAllows: boolean | undefined;

/** Whether to generate code at all. */
export function mayCompile({ engine }: Settings): boolean {
  return engine === "compiled" && hostAllowsCode();
}

/** The host is asked only once, since each refusal may be reported. */
export function hostAllowsCode(): boolean {
  if (hostAllows === undefined) {
    try {
      hostAllows = new Function("return true")() === true;
    } catch {
      hostAllows = false;
    }
  }
  return hostAllows;
}

export function isSmallEnough({ instructions }: Program): boolean {
  let operands = 0;
  for (const instruction of instructions) operands += instruction.operands.length;
  return operands <= MOST_OPERANDS;
}

/** The only place where generated code becomes a function. */
export function instantiate<Entry>({ source, entry, helpers, references }: Generated): Entry {
  // As constants rather than parameters, so that the optimiser may inline them.
  const body = `"use strict";\nconst { ${Object.keys(helpers).join(", ")} } = helpers;\n${source}\nreturn ${entry};`;
  // V8 keeps for good the code of a source that it is given twice, so no two are alike.
  return new Function("helpers", "references", `${body} // ${serial++}`)(helpers, references) as Entry;
}
