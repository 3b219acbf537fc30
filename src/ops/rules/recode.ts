import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { UNARY } from "./shared.js";

const REPLACING = {
  ...UNARY,
  parameters: [required("old", "literals"), required("new", "literals")],
  takesMapping: true,
  exact: true,
  conflict: (options: { old: readonly unknown[]; new: readonly unknown[] }): string | undefined =>
    options.new.length === 1 || options.new.length === options.old.length
      ? undefined
      : `there are ${options.old.length} old values, but ${options.new.length} new ones`,
} as const;

export const recode = {
  // Once checked, `breaks` rise, and the option `labels` has a text for each bucket, whether or not it was given.
  cut: {
    ...UNARY,
    signatures: [{ common: ["number", "decimal", "duration", "instant"], gives: "bucket" }],
    parameters: [required("breaks", "list")],
    settings: [optional("labels", "texts", null), optional("leftClosed", "flag", false)],
    conflict: ({
      breaks,
      labels,
    }: {
      breaks: readonly unknown[];
      labels: readonly string[] | null;
    }): string | undefined =>
      labels === null || labels.length === breaks.length + 1
        ? undefined
        : `${breaks.length} breaks need ${breaks.length + 1} labels, not ${labels.length}`,
  },
  // Once checked, `old` and `new` are as long as each other, and no value is in `old` twice. It may hold null.
  replace: { ...REPLACING, signatures: [{ common: ["ordered"], gives: "replaced" }] },
  replaceStrict: {
    ...REPLACING,
    signatures: [{ common: ["ordered"], gives: "mapped" }],
    settings: [optional("default", "literal", null), optional("returnDtype", "dtype", null)],
    fails: "always",
  },
} as const satisfies Rules;
