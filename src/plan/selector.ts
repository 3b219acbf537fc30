import {
  type BaseDtype,
  baseOf,
  type Dtype,
  type Fields,
  isOf,
  type Kind,
  sameDtype,
} from "../core/dtype.js";
import type { Kinds } from "../core/dtypes/families.js";
import type { Pattern } from "../ops/parameter.js";
import { dtypeOfColumn } from "./check-expr.js";

/** A way to choose columns, as plain data. Its twin for the compiler is `types/selectors/choice.ts`. */
export type Choice =
  | { readonly by: "all" }
  | { readonly by: "names"; readonly names: readonly string[] }
  /** Whether or not they are nullable. */
  | { readonly by: "dtypes"; readonly kinds: readonly Kinds[]; readonly dtypes: readonly BaseDtype[] }
  | { readonly by: "start" | "end" | "part"; readonly texts: readonly string[] }
  | { readonly by: "pattern"; readonly pattern: Pattern }
  | { readonly by: "union" | "intersect" | "exclude"; readonly left: Choice; readonly right: Choice };

/**
 * The names that a selector chooses. Named columns keep the order given, and the others the frame's.
 * @param hidden the columns that are chosen only by name, as the keys of a `groupBy` are
 */
export function chosenNames(choice: Choice, fields: Fields, hidden: readonly string[] = []): string[] {
  const where = (test: (name: string, dtype: Dtype) => boolean): string[] =>
    [...fields].filter(([name, dtype]) => !hidden.includes(name) && test(name, dtype)).map(([name]) => name);
  switch (choice.by) {
    case "all":
      return where(() => true);
    case "names":
      for (const name of choice.names) dtypeOfColumn(name, fields);
      return [...new Set(choice.names)];
    case "dtypes":
      return where(
        (_, dtype) =>
          choice.kinds.some((kinds) => isOf(dtype, kinds)) ||
          choice.dtypes.some((wanted) => sameDtype(baseOf(dtype), wanted)),
      );
    case "start":
      return where((name) => choice.texts.some((text) => name.startsWith(text)));
    case "end":
      return where((name) => choice.texts.some((text) => name.endsWith(text)));
    case "part":
      return where((name) => choice.texts.some((text) => name.includes(text)));
    case "pattern":
      return where((name) => name.search(new RegExp(choice.pattern.source, choice.pattern.flags)) !== -1);
    case "union":
    case "intersect":
    case "exclude": {
      const left = chosenNames(choice.left, fields, hidden);
      const right = new Set(chosenNames(choice.right, fields, hidden));
      if (choice.by !== "union")
        return left.filter((name) => right.has(name) === (choice.by === "intersect"));
      const either = new Set([...left, ...right]);
      return [...fields.keys()].filter((name) => either.has(name));
    }
  }
}

/** The kinds that each selector of `cs` chooses. */
export const CHOSEN_KINDS = {
  numeric: ["number", "decimal"],
  integer: ["integer"],
  float: ["f64"],
  decimal: ["decimal"],
  string: ["str"],
  boolean: ["bool"],
  temporal: ["instant", "duration"],
  date: ["date"],
  datetime: ["datetime"],
  duration: ["duration"],
} as const satisfies Record<string, readonly Kinds[]>;

/** The kinds whose names are no dtypes, so that `byDtype` can take them for every dtype of the kind. */
export const PARAMETERISED_KINDS = ["decimal", "enum", "struct", "list"] as const satisfies Kind[];
