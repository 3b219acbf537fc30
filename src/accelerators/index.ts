import type { Vectorise } from "../codegen/kernel-cache.js";
import type { Accelerators } from "../columns/accelerators.js";
import { collectMembers } from "./collect-members.js";
import { collectRows } from "./collect-rows.js";
import { numberKeys } from "./hashing/number-keys.js";
import { markEqual } from "./mark-equal.js";
import { bitUnpacker } from "./unpack-bits.js";
import { vectorise } from "./vectorise/vector-loop.js";

/** The accelerators in WebAssembly. Nothing is compiled until one is given enough rows, on a host that allows it. */
export const ACCELERATORS: Accelerators = { bitUnpacker, collectMembers, collectRows, markEqual, numberKeys };

/** Some hosts refuse to compile a module past 4 kB at once, and the loop then stays in JavaScript. */
export const vectoriseIfAllowed: Vectorise = (...loop) => {
  try {
    return vectorise(...loop);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
};
