import type { Fields } from "../../core/dtype.js";
import { keySieve } from "../../kernels/join/key-sieve.js";
import { areRowWise, exprsOf } from "../../plan/expressions.js";
import type { Step } from "../../plan/step.js";
import type { Passage } from "../../plan/steps/definition.js";
import { barePairs, type JoinSide, type JoinStep, mustBeUnique } from "../../plan/steps/join.js";
import { bareColumns, only } from "../../plan/steps/parts.js";
import { passagesThrough } from "../../plan/steps/table.js";
import type { Context } from "../context.js";
import type { Sieve } from "./sift.js";
import { borrowColumn, type Selected, type View } from "./view.js";

/**
 * News from a join: a row whose value in the column `name` is not among these keys will be dropped. The join still
 * does that itself, so a key filter may be applied anywhere on its way down, or nowhere.
 */
export interface KeyFilter {
  readonly name: string;
  readonly keys: Selected;
  readonly count: number;
}

/** What the rows of one side of a join say of the other side's. Only keys that are bare columns say anything. */
export function keyFiltersFrom(side: JoinSide, view: View, step: JoinStep): KeyFilter[] {
  return barePairs(step, side).map(([own, other]) => ({
    name: other,
    keys: view.columns.get(own)!,
    count: view.height,
  }));
}

export type Routes = Record<"toInput" | "toSide" | "staying", KeyFilter[]>;

/** Sends each key filter on a step's result as far as it can go: before the step, or into the side of a join. */
export function route(filters: readonly KeyFilter[], step: Step, input: Fields): Routes {
  const routes: Routes = { toInput: [], toSide: [], staying: [] };
  const passages = filters.length === 0 ? [] : passagesOf(step, input);
  for (const filter of filters) {
    const passage = passages.find(({ columns }) => columns.has(filter.name));
    if (passage === undefined) {
      routes.staying.push(filter);
      continue;
    }
    const name = passage.columns.get(filter.name)!;
    const [near, far] =
      passage.into === "input" ? [routes.toInput, routes.toSide] : [routes.toSide, routes.toInput];
    near.push({ ...filter, name });
    if (step.kind !== "join") continue;
    for (const twin of twinsOf(name, passage.into === "input" ? "left" : "right", step))
      far.push({ ...filter, name: twin });
  }
  return routes;
}

function passagesOf(step: Step, input: Fields): readonly Passage[] {
  if (step.kind === "filter") {
    return areRowWise([step.predicate])
      ? [{ into: "input", columns: new Map([...input.keys()].map((name) => [name, name])) }]
      : [];
  }
  // A filter on a group's key drops whole groups.
  if (step.kind === "aggregate")
    return areRowWise(exprsOf(step.keys)) ? [{ into: "input", columns: bareColumns(step.keys) }] : [];
  // The result may have been pruned of some of the input's columns.
  const passed = step.kind === "unpivot" ? input : only(input, new Set(step.fields.keys()));
  // Dropping a key from some parts of a concat alone would leave a later aggregate with part of a group.
  return passagesThrough(step, passed).filter(({ into }) => into === "input" || step.kind === "join");
}

/** The other side's keys that equal this one in every row of the join's result. */
function twinsOf(name: string, side: JoinSide, step: JoinStep): string[] {
  const dropsBoth = step.how === "inner" || step.how === "semi";
  if (!dropsBoth || mustBeUnique(side === "left" ? "right" : "left", step)) return [];
  return barePairs(step, side).flatMap(([own, other]) => (own === name ? [other] : []));
}

/** A sieve for each key filter that has few enough keys to be worth making one of. */
export function sievesFor(filters: readonly KeyFilter[], view: View, { accelerators }: Context): Sieve[] {
  // A table that nothing has filtered most likely has every key.
  const isPromising = ({ keys, count }: KeyFilter): boolean =>
    count * (keys.selection === null ? 16 : 2) <= view.height;
  return filters.filter(isPromising).map(({ name, keys }) => ({
    kind: "sieve",
    name,
    keep: keySieve(borrowColumn(keys), view.columns.get(name)!.column, accelerators),
  }));
}
