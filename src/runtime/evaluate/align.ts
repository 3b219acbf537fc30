import { fillWithPositions } from "../../columns/positions.js";
import { ComputeError } from "../../core/errors.js";
import { type Groups, groupSizes } from "../../kernels/groups.js";
import type { Checked } from "../../plan/checked.js";
import { formatExpr } from "../../plan/format-expr.js";
import { type Operand, through } from "./operand.js";

/** The values of an expression. */
export interface Result {
  readonly operand: Operand;
  /** Their groups, when their number is their own. */
  readonly own: Groups | null;
}

/** Operands with one value for each of the same rows. */
export interface Aligned {
  readonly operands: readonly Operand[];
  readonly groups: Groups;
}

/** Broadcasts the value of each group to its rows, and checks that other lengths agree. */
export function align(
  call: Checked,
  nodes: readonly Checked[],
  results: readonly Result[],
  scope: Groups,
): Aligned {
  const groupsAt = (i: number): Groups | null => (nodes[i].length === "rows" ? scope : results[i].own);
  let groups: Groups | null = null;
  for (let i = 0; i < nodes.length && groups === null; i++) groups = groupsAt(i);
  if (groups === null) return { operands: results.map(({ operand }) => operand), groups: oneRowEach(scope) };
  const target = groups;
  const operands = results.map(({ operand }, i) => {
    const own = groupsAt(i);
    if (own === target) return operand;
    const rows = own === null ? target.ids : matchRows(call, own, target);
    return rows === null ? operand : through(operand, rows);
  });
  return { operands, groups };
}

export function oneRowEach({ ids, count }: Groups): Groups {
  return { ids: ids && fillWithPositions(new Int32Array(count)), count, length: count };
}

/** For each row of `target`, the row of `source` at the same place in the same group. */
function matchRows(call: Checked, source: Groups, target: Groups): Int32Array | null {
  const [wanted, found] = [groupSizes(target), groupSizes(source)];
  const odd = wanted.findIndex((size, group) => size !== found[group]);
  if (odd !== -1) throw unequalLengths(formatExpr(call), wanted[odd], found[odd]);
  if (source.ids === null || target.ids === null) return null;
  const members = rowsByGroup(source);
  const used = new Int32Array(target.count);
  return target.ids.map((group) => members[group][used[group]++]);
}

export function unequalLengths(expression: string, a: number, b: number): ComputeError {
  return new ComputeError(`${expression}: the lengths ${a} and ${b} differ`, { expression });
}

export function rowsByGroup({ ids, count, length }: Groups): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  for (let row = 0; row < length; row++) members[ids?.[row] ?? 0].push(row);
  return members;
}
