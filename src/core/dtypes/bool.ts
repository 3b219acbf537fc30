import { FLAG } from "../bounds.js";
import type { KindDefinition } from "./definition.js";
import { helper } from "./recipe.js";

export const bool: KindDefinition<"bool"> = {
  storage: "bool",
  bounds: () => FLAG,
  parser: () => helper({ readBool }),
  coerce: (value) => (typeof value === "object" ? value : (parseBool(String(value)) ?? value)),
  hint: () => "",
  converter: () => null,
  format: String,
  heading: () => "bool",
};

export function readBool(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

export function parseBool(text: string): boolean | undefined {
  if (/^(?:true|t|yes|y|1)$/i.test(text)) return true;
  return /^(?:false|f|no|n|0)$/i.test(text) ? false : undefined;
}
