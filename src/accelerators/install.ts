import { vectoriser } from "../codegen/kernel-cache.js";
import { accelerators } from "../columns/accelerators.js";
import { collectRows } from "./collect-rows.js";
import { numberKeys } from "./hashing/number-keys.js";
import { markEqual } from "./mark-equal.js";
import { allocate } from "./memory/allocate.js";
import { vectorise } from "./vectorise/vector-loop.js";

export function installAccelerators(): void {
  Object.assign(accelerators, { allocate, collectRows, markEqual, numberKeys });
  vectoriser.vectorise = vectorise;
}
