import type { Table } from "../../columns/table.js";
import type { Fields } from "../../core/dtype.js";
import { postOrder } from "../../core/post-order.js";
import type { Checked } from "../../plan/checked.js";
import type { Plan, Source, Step } from "../../plan/step.js";

// The shapes of format 1, which never change. Their expressions, fields and tables come from `builders.ts`.

interface FrozenPlan {
  readonly source: { kind: "input"; fields: Fields } | { kind: "table"; table: Table };
  readonly steps: readonly (FrozenStep & { fields: Fields })[];
}

type Outputs = readonly { name: string; expr: Checked }[];

type FrozenStep =
  | { kind: "select" | "withColumns"; outputs: Outputs }
  | { kind: "filter"; predicate: Checked }
  | { kind: "sort"; keys: readonly { expr: Checked; descending: boolean; nullsLast: boolean }[] }
  | { kind: "slice"; offset: number; length: number | null }
  | { kind: "unique"; subset: readonly string[]; keep: "first" | "last" | "none" }
  | { kind: "dropNulls"; subset: readonly string[] }
  | { kind: "concat"; others: readonly FrozenPlan[] }
  | { kind: "unpivot"; index: readonly string[]; on: Outputs; variableName: string; valueName: string }
  | { kind: "aggregate"; keys: Outputs; outputs: Outputs }
  | {
      kind: "join";
      how: "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";
      right: FrozenPlan;
      leftKeys: readonly Checked[];
      rightKeys: readonly Checked[];
      columns: readonly { name: string; side: "left" | "right"; source: string }[];
    }
  | { kind: "describe" };

/** Today's plan for one of format 1. When a step changes, the compiler points here. */
export function readFormat1(root: object): Plan {
  const plans = new Map<FrozenPlan, Plan>();
  const planOf = (frozen: FrozenPlan): Plan => plans.get(frozen)!;
  for (const frozen of postOrder([root as FrozenPlan], sidesOf)) {
    const source: Source = frozen.source;
    plans.set(frozen, { source, steps: frozen.steps.map((step) => stepOf(step, planOf)) });
  }
  return planOf(root as FrozenPlan);
}

function sidesOf({ steps }: FrozenPlan): FrozenPlan[] {
  return steps.flatMap((step) => ("right" in step ? [step.right] : "others" in step ? step.others : []));
}

function stepOf(step: FrozenPlan["steps"][number], planOf: (frozen: FrozenPlan) => Plan): Step {
  switch (step.kind) {
    case "concat":
      return { ...step, others: step.others.map(planOf) };
    case "join":
      return { ...step, right: planOf(step.right) };
    // These still have the shape that they had.
    case "select":
    case "withColumns":
    case "filter":
    case "sort":
    case "slice":
    case "unique":
    case "dropNulls":
    case "unpivot":
    case "aggregate":
    case "describe":
      return step;
  }
}
