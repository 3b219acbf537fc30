import { instantiate, isSmallEnough, mayCompile } from "../codegen/instantiate.js";
import { buildProgram, type Program } from "../codegen/program.js";
import { mustAskIfObject, rowSource } from "../codegen/row-source.js";
import type { Generated } from "../codegen/unit.js";
import { dtypeInFull } from "../core/dtype.js";
import { isFailure, raise } from "../core/failure.js";
import { jsConverter, scalarParser } from "../core/js-values.js";
import { keyReader } from "../core/records.js";
import type { Scalar } from "../core/scalar.js";
import { settings } from "../core/settings.js";
import { type Checked, type CheckedColumn, type CheckedLiteral, dtypeOf } from "../plan/checked.js";
import { formatExpr } from "../plan/format-expr.js";
import { badRow, badValue } from "../rowwise/helpers/rows.js";
import { rowInterpreter } from "./interpreter.js";
import { withListFunctions } from "./list-function.js";

type OnRow = (row: unknown) => unknown;

/** A row-wise expression as a function of one object. `source` shows its code, even where it is interpreted. */
export function rowFunction(given: Checked): OnRow & { readonly source: string } {
  const expr = withListFunctions(given);
  const program = buildProgram(expr);
  let generated: Generated | undefined;
  const generate = (): Generated => (generated ??= rowSource(expr));
  const fn =
    mayCompile(settings) && isSmallEnough(program)
      ? instantiate<OnRow>(generate())
      : interpreted(program, expr);
  return Object.defineProperty(fn, "source", { get: () => generate().source }) as OnRow & { source: string };
}

function interpreted(program: Program, expr: Checked): OnRow {
  const readers = (program.inputs as (CheckedColumn | CheckedLiteral)[]).map(inputReader);
  const run = rowInterpreter(program);
  const toJs = jsConverter(expr.dtype);
  const asks = mustAskIfObject(program);
  return (row) => {
    if (row === null || (asks ? typeof row !== "object" : row === undefined)) return badRow(row);
    const outcome = run(readers.map((read) => read(row as Record<string, unknown>)));
    const result = isFailure(outcome) ? outcome : toJs(outcome);
    return isFailure(result)
      ? raise(result, formatExpr((result.site as Checked | undefined) ?? expr))
      : result;
  };
}

function inputReader(input: CheckedColumn | CheckedLiteral): (row: Record<string, unknown>) => Scalar {
  if (input.kind === "literal") return () => input.value;
  const read = keyReader(input.name);
  const parse = scalarParser(dtypeOf(input));
  return (row) => {
    const value = read(row);
    const scalar = parse(value);
    return scalar === undefined ? badValue(input.name, value, dtypeInFull(dtypeOf(input)), row) : scalar;
  };
}
