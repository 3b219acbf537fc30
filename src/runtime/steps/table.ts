import type { Table } from "../../columns/table.js";
import type { Step, StepKind, Steps } from "../../plan/step.js";
import type { Context } from "../context.js";
import { runAggregate } from "./aggregate.js";
import { runBeside } from "./beside.js";
import { runConcat } from "./concat.js";
import { runDescribe } from "./describe.js";
import { runDropNulls } from "./drop-nulls.js";
import { runDynamicGroups } from "./dynamic-groups.js";
import { runExplode } from "./explode.js";
import { runFilter } from "./filter.js";
import { runGroupSlice } from "./group-slice.js";
import { runJoin } from "./join.js";
import { runJoinAsof } from "./join-asof.js";
import { runReverse } from "./reverse.js";
import { runRolling } from "./rolling.js";
import { runRowIndex } from "./row-index.js";
import { runSample } from "./sample.js";
import { runSelect } from "./select.js";
import { runSlice } from "./slice.js";
import { runSort } from "./sort.js";
import { runUnique } from "./unique.js";
import { runUnpivot } from "./unpivot.js";
import { runUpsample } from "./upsample.js";
import { runWithColumns } from "./with-columns.js";

/** Runs one step in memory. `sides` are the results of its side plans, in the order of its definition. */
type Runner<S extends Step> = (step: S, input: Table, context: Context, sides: readonly Table[]) => Table;

const RUNNERS = {
  aggregate: runAggregate,
  beside: runBeside,
  concat: runConcat,
  describe: runDescribe,
  dropNulls: runDropNulls,
  dynamicGroups: runDynamicGroups,
  explode: runExplode,
  filter: runFilter,
  groupSlice: runGroupSlice,
  join: runJoin,
  joinAsof: runJoinAsof,
  reverse: runReverse,
  rolling: runRolling,
  rowIndex: runRowIndex,
  sample: runSample,
  select: runSelect,
  slice: runSlice,
  sort: runSort,
  unique: runUnique,
  unpivot: runUnpivot,
  upsample: runUpsample,
  withColumns: runWithColumns,
} satisfies { readonly [Kind in StepKind]: Runner<Steps[Kind]> };

export function runnerOf({ kind }: Step): Runner<Step> {
  return RUNNERS[kind] as Runner<Step>;
}
