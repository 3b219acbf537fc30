// The engine's inner functions, each with the context or the accelerators that a run would give it now.
import "./engines.js";
import * as where from "../../src/columns/rows-where.js";
import * as grouping from "../../src/kernels/group-rows.js";
import * as joining from "../../src/kernels/join-rows.js";
import * as topK from "../../src/kernels/sort/top-k.js";
import * as sorting from "../../src/kernels/sort-rows.js";
import * as kernels from "../../src/runtime/column-kernels.js";
import { newContext } from "../../src/runtime/context.js";
import * as evaluation from "../../src/runtime/evaluate.js";

const accelerators = () => newContext().accelerators;

export const evaluateRows = (exprs, table) => evaluation.evaluateRows(exprs, table, newContext());
export const runKernelOf = (op, column, groups, options, dtype) =>
  kernels.runKernelOf(op, [column], groups, options, dtype, accelerators());
export const rowsWhere = (column) => where.rowsWhere(column, accelerators());
export const groupByCode = (keys, within?) => grouping.groupByCode(keys, accelerators(), within);
export const groupRows = (keys, length, within?) => grouping.groupRows(keys, length, accelerators(), within);
export const joinRows = (how, left, right, leftHeight, rightHeight, checkSize) =>
  joining.joinRows(how, left, right, leftHeight, rightHeight, checkSize, accelerators());
export const sortRows = (keys, limit?) => sorting.sortRows(keys, accelerators(), limit);
export const topCandidates = (key, limit, sort) => topK.topCandidates(key, limit, sort, accelerators());
