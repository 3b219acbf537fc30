export { fromZod } from "./from-zod.js";
export { toZod } from "./to-zod.js";

// This appears in inferred types, so a project with `declaration: true` must be able to name it.
export type { SchemaWithOptionals } from "./from-zod-types.js";
