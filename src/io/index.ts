export type { Limits } from "./limits.js";
export type { BatchOptions, Progress, ReadOptions, ReadWarning } from "./options.js";
export type { Source } from "./source/open.js";
export * from "./arrow/index.js";
export * from "./parquet/index.js";
