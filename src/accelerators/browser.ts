// What a bundler for browsers takes in the place of `index.ts`, by the `browser` field of package.json. A page then
// downloads no compiler of WebAssembly, and its content security policy sees no attempt at any.
import { NO_ACCELERATORS } from "../columns/accelerators.js";
import type * as accelerators from "./index.js";

export const ACCELERATORS: typeof accelerators.ACCELERATORS = NO_ACCELERATORS;

export const vectoriseIfAllowed: typeof accelerators.vectoriseIfAllowed = () => undefined;
