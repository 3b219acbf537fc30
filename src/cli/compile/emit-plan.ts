import { type PartKind, writeFormat2 } from "../../aot/format-2/write.js";
import type { Plan } from "../../plan/step.js";
import { bracketed, literalText, nameText } from "./source-text.js";

export interface EmittedPlan {
  /** They declare the plan and its parts. */
  readonly statements: readonly string[];
  /** The name of the plan. */
  readonly root: string;
}

/** A plan's stored data, as source code. Each part has a statement, since a plan can be deeper than a parser's stack. */
export function emitPlan(plan: Plan): EmittedPlan {
  const { root, parts } = writeFormat2(plan);
  const names = new Map<unknown, string>();
  const counts = new Map<PartKind, number>();

  function text(data: unknown): string {
    const name = names.get(data);
    if (name !== undefined) return name;
    if (typeof data !== "object" || data === null || data instanceof Map) return literalText(data);
    if (Array.isArray(data))
      return data.some(isObject) ? bracketed("[", data.map(text), "]") : literalText(data);
    // The keys are the format's own: a user's names are only ever values.
    const members = Object.entries(data).map(([key, value]) => `${nameText(key)}: ${text(value)}`);
    return bracketed("{", members, "}");
  }

  const statements = [...parts].map(([part, kind]) => {
    const count = counts.get(kind) ?? 0;
    const statement = `const ${kind}${count}: object = ${text(part)};`;
    counts.set(kind, count + 1);
    names.set(part, `${kind}${count}`);
    return statement;
  });
  return { statements, root: names.get(root)! };
}

const isObject = (item: unknown): boolean => typeof item === "object" && item !== null;
