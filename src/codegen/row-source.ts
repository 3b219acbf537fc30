import { type Bounds, I64, SAFE } from "../core/bounds.js";
import { Recipe } from "../core/dtypes/recipe.js";
import { raise } from "../core/failure.js";
import type { Scalar } from "../core/scalar.js";
import type { Checked, CheckedCall, CheckedColumn } from "../plan/checked.js";
import { formatExpr } from "../plan/format-expr.js";
import { badRow } from "../rowwise/helpers/rows.js";
import { type Code, isAtom, type Variable } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import { BLANKS, isPresent, type Value } from "../rowwise/template/value.js";
import { unbox } from "./forms.js";
import { constantLayout, generalLayout, type InputLayout, type Layout, layOut } from "./layout.js";
import { type Dialect, JAVASCRIPT } from "./print/dialect.js";
import { Names } from "./print/names.js";
import { RowPrinter } from "./print/row-printer.js";
import { buildProgram, callsClosure, type Program } from "./program.js";
import { readColumn, ROW, spelt, valueOut } from "./row-values.js";
import { type FunctionTree, returning, running, type Statement } from "./statement.js";
import { type Target, writeSteps } from "./step-writer.js";
import { type Reads, withoutTemporaries, withoutUnread } from "./tidy.js";
import { Block, type Generated, Unit } from "./unit.js";
import { mapChildren, mapExpressions } from "./walk.js";

const ENTRY = js.variable("rowFunction");
const WITH_BIGINT = js.variable("withBigInt");

/**
 * A row-wise expression as a function of one object. It computes with numbers, and hands a row
 * whose integers pass 2^53 to a second function, from the same templates, that uses BigInt.
 */
export function rowSource(expr: Checked, dialect: Dialect = JAVASCRIPT): Generated {
  const program = buildProgram(expr);
  const unit = new Unit();
  const reads: Reads = new Map();
  const wideInputs = inputLayouts(program, I64);

  function functionOf(name: Variable, layout: Layout): FunctionTree {
    const written = writeBody(unit, expr, program, layout, wideInputs);
    const shared = written.map((statement) =>
      mapExpressions(statement, (code) => withDataHoisted(unit, code)),
    );
    return { name, parameters: [ROW], body: withoutTemporaries(withoutUnread(shared, reads), reads) };
  }

  const functions = [functionOf(ENTRY, layOut(program, inputLayouts(program, SAFE), !callsClosure(program)))];
  if (reads.has(WITH_BIGINT)) functions.push(functionOf(WITH_BIGINT, layOut(program, wideInputs, false)));
  const { helpers, references, prelude } = unit;
  const names = new Names(Object.keys(helpers));
  const lines = new RowPrinter(dialect, names).module(withoutUnread(prelude.statements, reads), functions);
  return { source: lines.join("\n"), entry: names.of(ENTRY), helpers, references };
}

function inputLayouts({ inputs }: Program, limits: Bounds): InputLayout[] {
  return inputs.map((input) =>
    input.kind === "literal"
      ? constantLayout(input.value, input.dtype)
      : generalLayout(input.dtype, input.nulls !== "never", limits),
  );
}

/**
 * Asking whether a row is an object costs a fifth of a short function, so that is left to `badValue`, unless a
 * string or a function would have every column.
 */
export function mustAskIfObject({ inputs }: Program): boolean {
  return (inputs as CheckedColumn[]).every(
    ({ kind, name }) => kind !== "column" || name in Function || +name >= 0,
  );
}

function writeBody(
  unit: Unit,
  expr: Checked,
  program: Program,
  layout: Layout,
  wideInputs: readonly InputLayout[],
): Statement[] {
  const target = rowTarget(unit, program);
  const { block } = target;
  const isNoRow = mustAskIfObject(program)
    ? js.ne(js.typeOf(ROW), js.literal("object"))
    : js.eq(ROW, js.UNDEFINED);
  block.when(js.or(js.eq(ROW, js.NULL), isNoRow), running(unit.call({ badRow }, ROW)));
  const inputs = program.inputs.map((input, i) => {
    const held = layout.inputs[i];
    if (input.kind === "literal") return literalValue(input.value, held);
    return readColumn(target, input as CheckedColumn, held, held.form !== wideInputs[i].form);
  });
  const result = writeSteps(program, layout, inputs, target);
  if (result.failure !== null) {
    block.when(js.ne(result.failure, js.NULL), running(unit.call({ raise }, result.failure)));
  }
  return [...block.statements, returning(js.pick(isPresent(result), valueOut(unit, result, expr), js.NULL))];
}

/** Options and dtypes are written in, as data. */
function rowTarget(unit: Unit, { instructions }: Program): Target {
  const callAt = (step: number): CheckedCall => instructions[step].call;
  return {
    unit,
    block: new Block(),
    avoidsBranches: false,
    giveUp: js.call(WITH_BIGINT, ROW),
    option(step, name) {
      const value = callAt(step).options[name];
      if (value instanceof Recipe) return spelt(unit, value, name);
      return typeof value === "function" ? unit.reference(value) : js.literal(value);
    },
    dtype: (step, of) => js.literal((of === "result" ? callAt(step) : callAt(step).args[of]).dtype),
    site: (step) => unit.share(js.literal(formatExpr(callAt(step))), "expression"),
  };
}

function literalValue(scalar: Scalar, { form, mayBeNaN }: InputLayout): Value {
  const code = scalar === null ? BLANKS[form] : unbox(js.literal(scalar), form);
  return { code, form, valid: scalar === null ? js.FALSE : null, failure: null, constant: true, mayBeNaN };
}

/** An array, a Map or an object is made once, rather than for each row. */
function withDataHoisted(unit: Unit, code: Code): Code {
  if (code.kind !== "literal") return mapChildren(code, (child) => withDataHoisted(unit, child));
  if (isAtom(code)) return code;
  return unit.share(js.typed(code, code.value instanceof Map ? "struct" : "never"), "constant");
}
