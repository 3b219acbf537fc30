// All that generated code may call. Templates import each helper from its own file, and the type `Helper` holds them
// to this list. Add a new one to `published.ts`.
export * from "./published.js";

// Only `map` needs this, and it is never written to a module.
export { closureCaller } from "./closure.js";
