import { FLAG } from "../bounds.js";
import type { KindDefinition } from "./definition.js";
import { helper } from "./recipe.js";

export const bool: KindDefinition<"bool"> = {
  storage: "bool",
  bounds: () => FLAG,
  parser: () => helper({ readBool }),
  hint: () => "",
  converter: () => null,
  format: String,
  heading: () => "bool",
};

export function readBool(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}
