import { type Dtype, type Fields, kindOf, type ListDtype, type StructDtype } from "../core/dtype.js";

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
    case "duration":
    case "decimal":
    case "enum":
    case "list":
      return undefined;
  }
}

export function itemOf(dtype: Dtype): Dtype | undefined {
  return kindOf(dtype) === "list" ? (dtype as ListDtype).item : undefined;
}

/** What lies within any lists around a dtype. */
export function innermost(dtype: Dtype): Dtype {
  const item = itemOf(dtype);
  return item === undefined ? dtype : innermost(item);
}

/** Whether a dtype is a list, or has one at any depth. */
export function hasList(dtype: Dtype): boolean {
  return itemOf(dtype) !== undefined || [...(membersOf(dtype)?.values() ?? [])].some(hasList);
}
