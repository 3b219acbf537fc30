import type { Dialect } from "../../codegen/print/dialect.js";
import { literalText } from "./source-text.js";

/** Strict TypeScript, for a module that imports the helpers as `aot`. */
export const TYPESCRIPT: Dialect = {
  data: literalText,
  helperPrefix: "aot.",
  types: {
    int32: "number",
    double: "number",
    bigint: "bigint",
    float: "number",
    bool: "boolean",
    text: "string",
    struct: "Map<string, never>",
    list: "never[]",
    "int32[]": "Int32Array",
    "double[]": "Float64Array",
    "bigint[]": "BigInt64Array",
    "float[]": "Float64Array",
    "bool[]": "Uint8Array",
    "text[]": "string[]",
    "struct[]": "ReadonlyMap<string, never>[]",
    "list[]": "(readonly never[])[]",
    never: "never",
  },
};
