import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import type { ReverseStep } from "../../plan/steps/reverse.js";
import { takeRows } from "./take-rows.js";

export function runReverse({ fields }: ReverseStep, table: Table): Table {
  return takeRows(table, fillWithPositions(scratchInts(table.height)).reverse(), fields);
}
