import { required } from "../parameter.js";
import type { Rule, Rules } from "../rule.js";
import { aggregates } from "./aggregates.js";
import { reshapes } from "./reshapes.js";
import { BINARY, FOLD, UNARY } from "./shared.js";
import { text } from "./text.js";
import { windows } from "./windows.js";

const ON_LIST = { ...UNARY, signatures: [{ common: ["list"], gives: "ofItems" }], fails: "always" } as const;

/** An operation on columns, for the items of each list. It takes the same parameters and settings. */
type PerList<Name extends string, Inner> = typeof ON_LIST &
  Pick<Inner, keyof Inner & ("parameters" | "settings")> & { readonly perList: Name };

const INNER = { ...aggregates, ...windows, ...reshapes, ...text };

function perList<Name extends keyof typeof INNER>(name: Name): PerList<Name, (typeof INNER)[Name]> {
  const { parameters, settings }: Rule = INNER[name];
  const rule = {
    ...ON_LIST,
    ...(parameters && { parameters }),
    ...(settings && { settings }),
    perList: name,
  };
  return rule as PerList<Name, (typeof INNER)[Name]>;
}

export const lists = {
  "list.len": { ...UNARY, signatures: [{ common: ["list"], gives: "u32" }] },
  "list.get": { ...BINARY, signatures: [{ pair: [["list"], ["integer"]], gives: "item" }] },
  // Null is found where the list holds it.
  "list.contains": {
    ...BINARY,
    signatures: [{ apart: ["any"], gives: "hasItem" }],
    nulls: "first",
    exact: true,
    enumAsText: true,
  },
  "list.eval": { ...ON_LIST, parameters: [required("body", "body")] },
  "list.filter": {
    ...ON_LIST,
    signatures: [{ common: ["list"], gives: "keptItems" }],
    parameters: [required("body", "body")],
  },
  "list.first": perList("first"),
  "list.last": perList("last"),
  "list.sum": perList("sum"),
  "list.mean": perList("mean"),
  "list.median": perList("median"),
  "list.std": perList("std"),
  "list.var": perList("var"),
  "list.min": perList("min"),
  "list.max": perList("max"),
  "list.argMin": perList("argMin"),
  "list.argMax": perList("argMax"),
  "list.nUnique": perList("nUnique"),
  "list.any": perList("any"),
  "list.all": perList("all"),
  "list.join": perList("str.join"),
  "list.slice": perList("slice"),
  "list.head": perList("head"),
  "list.tail": perList("tail"),
  "list.sort": perList("sort"),
  "list.reverse": perList("reverse"),
  "list.unique": perList("unique"),
  "list.dropNulls": perList("dropNulls"),
  concatList: { ...FOLD, signatures: [{ apart: ["any"], gives: "allItems" }], fails: "always" },
} as const satisfies Rules;
