/**
 * What the modules that `typeframe compile` writes import. It is not for hand-written code, and no other entry point
 * has these names. Users commit those modules, so each keeps its signature and its meaning for ever.
 */
export * from "../rowwise/helpers/published.js";
export { defineListFunction } from "./define-list-function.js";
export { defineQuery } from "./define-query.js";
export { defineRowFunction } from "./define-row-function.js";
export type { KernelLoop } from "./loop.js";
