import type * as core from "zod/v4/core";
import type { IsoText } from "../dsl/refinements.js";

/** The form that `z.iso.date()` or `z.iso.datetime()` asks of a string, or the older `z.string().date()`. */
export function isoTextOf({ _zod: { def } }: core.$ZodType): IsoText | undefined {
  if (def.type !== "string") return undefined;
  for (const check of [def, ...(def.checks ?? []).map(({ _zod }) => _zod.def)]) {
    const { format, precision } = check as { format?: string; precision?: number | null };
    if (format === "date" || format === "datetime")
      return { dtype: format, precision: precision ?? undefined };
  }
  return undefined;
}
