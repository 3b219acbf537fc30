import type { Storage } from "../../core/dtype.js";

/** How generated code holds an integer: the narrowest way that its bounds allow. A double is a safe integer. */
export type IntForm = "int32" | "double" | "bigint";

/** How generated code holds a value. A bool is a flag, and a struct or a list is its scalar. */
export type Form = IntForm | Exclude<Storage, "int">;
