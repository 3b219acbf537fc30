import type { Renaming } from "../plan/naming.js";
import type { OneName } from "./known.js";
import type { Free, Typed } from "./typed.js";

/** The twins of `RENAMINGS`. */

export type NewName<Name, How, Text> = string extends Name
  ? string
  : {
      prefix: `${Text & string}${Name & string}`;
      suffix: `${Name & string}${Text & string}`;
      toLowerCase: Lowercase<Name & string>;
      toUpperCase: Uppercase<Name & string>;
    }[How & Exclude<Renaming, "keep">];

/** The leftmost column that an expression reads: the step `["each"]` for a selector's, and `string` where that is not known. */
export type FirstColumn<T> = [T] extends [Typed]
  ? [T["needs"]] extends [never]
    ? T["name"]
    : OneName<T["needs"][0]>
  : T extends Free<infer Steps>
    ? FirstAmong<Steps>
    : never;

type FirstAmong<Steps> = Steps extends readonly [infer Step, ...infer Rest]
  ? [Step] extends [["col", infer Name]]
    ? Name
    : [Step] extends [["each"]]
      ? ["each"]
      : [Step] extends [{ needs: never } | ["call" | "alias" | "rename", ...unknown[]]]
        ? FirstAmong<Rest>
        : [Step] extends [Typed]
          ? FirstColumn<Step>
          : string
  : string;
