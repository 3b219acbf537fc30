import { type Fields, sameDtype } from "../../core/dtype.js";
import type { Checked, Output } from "../checked.js";
import type { StepBase } from "../step.js";
import type { Names } from "./definition.js";

// What the definitions of several steps have in common.

/** For a step that evaluates nothing. */
export const NO_EXPRS = { exprs: (): [] => [], mapExprs: <S>(step: S): S => step };

/** For a step that reads only its input. */
export const NO_SIDES = { sides: (): [] => [], mapSides: <S>(step: S): S => step };

export function mapEach<Item extends { readonly expr: Checked }>(
  items: readonly Item[],
  change: (expr: Checked) => Checked,
): Item[] {
  return items.map((item) => ({ ...item, expr: change(item.expr) }));
}

export function only<Value>(map: ReadonlyMap<string, Value>, names: Names): ReadonlyMap<string, Value> {
  const kept = new Map<string, Value>();
  for (const name of map.keys()) if (names.has(name)) kept.set(name, map.get(name)!);
  return kept;
}

export function onlyNamed<Item extends { readonly name: string }>(
  items: readonly Item[],
  names: Names,
): Item[] {
  return items.filter(({ name }) => names.has(name));
}

/** Narrows a step that makes whichever columns its `fields` name. */
export function narrowFields<S extends StepBase>(step: S, needed: Names): S {
  return { ...step, fields: only(step.fields, needed) };
}

/** These columns under their own names, for a passage. */
export function unchanged(
  { fields }: StepBase,
  input: Fields,
  names: Iterable<string> = input.keys(),
): Map<string, string> {
  // A column that the step makes non-null is not the column that the predicate was checked against.
  const same = [...names].filter((name) => sameDtype(input.get(name)!, fields.get(name)!));
  return new Map(same.map((name) => [name, name]));
}

/** The outputs that are bare columns, each with the name of the column that it reads. */
export function bareColumns(outputs: readonly Output[]): Map<string, string> {
  return new Map(outputs.flatMap(({ name, expr }) => (expr.kind === "column" ? [[name, expr.name]] : [])));
}
