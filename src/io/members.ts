import { type Dtype, type Fields, kindOf, type StructDtype } from "../core/dtype.js";

/** The named fields within a dtype, which a file's keys are matched with. */
export function membersOf(dtype: Dtype): Fields | undefined {
  switch (kindOf(dtype)) {
    case "struct":
      return new Map(Object.entries((dtype as StructDtype).fields));
    case "i64":
    case "u32":
    case "f64":
    case "str":
    case "bool":
    case "date":
    case "datetime":
    case "enum":
      return undefined;
  }
}
