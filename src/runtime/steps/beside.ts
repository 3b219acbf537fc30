import type { Table } from "../../columns/table.js";
import { ComputeError } from "../../core/errors.js";
import type { BesideStep } from "../../plan/steps/beside.js";
import type { Context } from "../context.js";
import { buildTable } from "./take-rows.js";

export function runBeside(
  { others, fields }: BesideStep,
  first: Table,
  _: Context,
  sides: readonly Table[],
): Table {
  const odd = sides.find(({ height }) => height !== first.height);
  if (odd !== undefined) {
    throw new ComputeError(
      `a horizontal concat needs frames of one height, not ${first.height} and ${odd.height} rows`,
    );
  }
  const owners = new Map(others.flatMap(({ names }, i) => names.map((name) => [name, sides[i]])));
  return buildTable(fields, first.height, (name) => (owners.get(name) ?? first).columns.get(name)!);
}
