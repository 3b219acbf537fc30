import { compile, type DynamicFrame, expr, schema, SchemaError } from "typeframe";

export interface Formula {
  readonly text: string;
  /** The column to add, or null to filter. */
  readonly column: string | null;
}

export interface Outcome {
  readonly frame: DynamicFrame;
  readonly code: string;
}

/** Runs a formula that was typed by hand. A mistake in it throws a `TypeframeError`. */
export function applyFormula(data: DynamicFrame, { text, column }: Formula): Outcome {
  if (text.trim() === "") return { frame: data, code: "// Type a formula to see its code." };
  const formula = expr(text);
  const plan = column === null ? data.lazy().filter(formula) : data.lazy().withColumns(formula.alias(column));
  const frame = plan.collect();
  try {
    return { frame, code: compile(schema(data.dtypes), formula).source };
  } catch (error) {
    // The formula has run, so all that `compile` can object to is an aggregate or a window.
    if (!(error instanceof SchemaError)) throw error;
    return {
      frame,
      code: `// It reads other rows too, so it is no row function. Its plan:\n${plan.explain()}`,
    };
  }
}

/** A column's name as a formula spells it. */
export function spell(name: string): string {
  if (/^[a-z_]\w*$/i.test(name) && !["true", "false", "null"].includes(name)) return name;
  return `col("${name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}")`;
}
