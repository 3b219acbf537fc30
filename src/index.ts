export { enumOf, structOf } from "./core/dtype.js";
export type { Dtype, Dtypes, EnumDtype, StructDtype } from "./core/dtype.js";
export { ComputeError, DataError, LimitError, SchemaError, TypeframeError } from "./core/errors.js";
export type { DataProblem } from "./core/errors.js";
export { configure } from "./core/settings.js";

export { compile } from "./dsl/compile.js";
export { frame } from "./dsl/frame.js";
export {
  allHorizontal,
  anyHorizontal,
  coalesce,
  col,
  concatStr,
  expr,
  len,
  lit,
  maxHorizontal,
  minHorizontal,
  struct,
  sumHorizontal,
} from "./dsl/functions.js";
export { schema } from "./dsl/schema.js";
export { when } from "./dsl/when.js";
