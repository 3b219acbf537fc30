import { scalarReader } from "../../columns/read.js";
import { type Dtype, kindOf } from "../../core/dtype.js";
import { isLess, type Ordered } from "../../rowwise/helpers/compare.js";
import { Problems } from "../problems.js";
import type { Summary } from "../reading.js";
import { conform } from "./conform.js";
import type { FileColumn, Statistics } from "./file-column.js";

/** What a part's statistics say of a column once it is read as `dtype`. Its bounds are converted as its values are. */
export function summaryOf(
  source: FileColumn,
  statistics: Statistics,
  dtype: Dtype,
  truncates: boolean,
): Summary {
  const { mayBeNull, isAllNull, bounds, isConstant } = statistics;
  const mayBeNaN = statistics.mayBeNaN && kindOf(dtype) === "f64";
  if (isAllNull) return { only: null };
  const unbounded: Summary = { bounds: undefined, mayBeNull, mayBeNaN };
  if (bounds === undefined) return unbounded;
  const problems = new Problems(undefined);
  const read = scalarReader(conform(source, bounds, dtype, { problems, rowOf: (row) => row, truncates }));
  if (problems.total > 0) return unbounded;
  const [low, high] = [read(0), read(1)];
  if (isConstant && !mayBeNull) return { only: low };
  const isSound =
    keepsOrder(source, dtype) && !Number.isNaN(high) && !isLess(high as Ordered, low as Ordered);
  return isSound ? { bounds: [low, high], mayBeNull, mayBeNaN } : unbounded;
}

/** Text that is read as anything else, or the other way round, comes in another order than the file's. */
function keepsOrder({ content }: FileColumn, dtype: Dtype): boolean {
  return (content.kind === "text" || content.kind === "bytes") === (kindOf(dtype) === "str");
}
