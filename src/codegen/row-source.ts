import { type Bounds, I64, SAFE } from "../core/bounds.js";
import { type BaseDtype, dtypeInFull, type Kind, kindOf } from "../core/dtype.js";
import { asSafeNumber } from "../core/dtypes/numbers.js";
import { Recipe } from "../core/dtypes/recipe.js";
import { raise } from "../core/failure.js";
import { converterRecipe, parserRecipe } from "../core/js-values.js";
import type { Scalar } from "../core/scalar.js";
import { type Checked, type CheckedColumn, dtypeOf } from "../plan/checked.js";
import { formatExpr } from "../plan/format-expr.js";
import { badRow, badValue, orRaise } from "../rowwise/helpers/rows.js";
import { type Code, join, js, quote } from "../rowwise/template/code.js";
import { BLANKS, type Form, type Value } from "../rowwise/template/value.js";
import { box, unbox } from "./forms.js";
import {
  constantLayout,
  generalLayout,
  type InputLayout,
  type Layout,
  layOut,
  speculates,
} from "./layout.js";
import { buildProgram, callsClosure, type Program } from "./program.js";
import { type Target, writeSteps } from "./step-writer.js";
import { Block, type Generated, indent, Unit } from "./unit.js";

/**
 * A row-wise expression as a function of one object. It computes with numbers, and hands a row
 * whose integers pass 2^53 to a second function, from the same templates, that uses BigInt.
 */
export function rowSource(expr: Checked, unit = new Unit()): Generated {
  const program = buildProgram(expr);
  const narrow = layOut(program, inputLayouts(program, SAFE), !callsClosure(program));
  const wide = layOut(program, inputLayouts(program, I64), false);
  const functions = writeFunction(js`rowFunction`, expr, program, narrow, unit);
  if (speculates(narrow) || wide.inputs.some(({ form }, i) => form !== narrow.inputs[i].form)) {
    functions.push(js``, ...writeFunction(js`withBigInt`, expr, program, wide, unit));
  }
  return unit.finish(js`rowFunction`, [...unit.prelude, ...functions]);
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

const GIVE_UP = js`return withBigInt(row);`;

function writeFunction(name: Code, expr: Checked, program: Program, layout: Layout, unit: Unit): Code[] {
  const block = new Block();
  const callAt = (step: number) => program.instructions[step].call;
  const data = (value: unknown): Code => (typeof value === "function" ? unit.reference(value) : quote(value));
  const target: Target = {
    unit,
    block,
    avoidsBranches: false,
    shortCircuits: layout.inputs.some(({ form }) => form === "text"),
    trueFlag: js`1`,
    giveUp: GIVE_UP,
    option: (step, option) => data(callAt(step).options[option]),
    dtype: (step, of) => quote(of === "result" ? callAt(step).dtype : callAt(step).args[0].dtype),
    site: (step) => unit.hoist(quote(formatExpr(callAt(step)))),
  };
  const isNoRow = mustAskIfObject(program) ? js`typeof row !== "object"` : js`row === undefined`;
  block.add(js`if (row === null || ${isNoRow}) ${unit.call({ badRow }, js`row`)};`);
  const inputs = program.inputs.map((input, i) =>
    input.kind === "literal"
      ? literal(unit, input.value, layout.inputs[i])
      : readColumn(target, input as CheckedColumn, layout.inputs[i], i),
  );
  const result = writeSteps(program, layout, inputs, target);
  if (result.failure !== null)
    block.add(js`if (${result.failure} !== null) ${unit.call({ raise }, result.failure)};`);
  const returned = toJs(unit, result, expr);
  block.add(js`return ${result.valid === null ? returned : js`${result.valid} ? ${returned} : null`};`);
  return [js`function ${name}${unit.rowSignature()} {`, ...indent(block.statements), js`}`];
}

function literal(unit: Unit, scalar: Scalar, { form, mayBeNaN }: InputLayout): Value {
  const quoted = scalar === null ? BLANKS[form] : quote(form === "bool" ? Number(scalar) : scalar);
  const code = unit.as(quoted, form);
  const valid = scalar === null ? unit.as(js`0`, "bool") : null;
  return {
    code: form === "struct" ? unit.hoist(code) : code,
    form,
    valid,
    failure: null,
    constant: true,
    mayBeNaN,
  };
}

/** How a value that is not null is checked, and then brought to its form. */
interface Reading {
  readonly misfits: Code;
  readonly code: Code;
}

function readColumn(target: Target, column: CheckedColumn, layout: InputLayout, index: number): Value {
  const { unit, block } = target;
  const { form, nullable, mayBeNaN } = layout;
  const key = quote(column.name);
  const member =
    column.name in Object.prototype
      ? js`Object.hasOwn(row, ${key}) ? row[${key}] : undefined`
      : js`row[${key}]`;
  const raw = block.declare(js`in${index}`, member);
  const { misfits, code } = reading(target, raw, column.dtype, form);
  const mayBeWide = form === "double" && column.dtype !== "u32";
  const refuse = js`${unit.call({ badValue }, key, raw, quote(dtypeInFull(dtypeOf(column))), js`row`)};`;
  // A value that fits, as most do, takes a single test.
  const valid = nullable ? block.declare(js`has${index}`, js`+!(${misfits})`) : null;
  block.add(
    js`if (${valid === null ? misfits : js`!${valid} && ${raw} !== null`}) ${mayBeWide ? GIVE_UP : refuse}`,
  );
  const value =
    valid === null ? code : js`${valid} ? ${form === "float" ? js`+${code}` : code} : ${BLANKS[form]}`;
  return {
    code: value === raw ? raw : block.declare(js`x${index}`, value),
    form,
    valid,
    failure: null,
    constant: false,
    mayBeNaN,
  };
}

/** The dtypes that JavaScript has a type for. */
const TYPE_NAMES: { readonly [K in Kind]?: Code } = {
  f64: js`"number"`,
  str: js`"string"`,
  bool: js`"boolean"`,
};

function reading({ unit, block }: Target, raw: Code, dtype: BaseDtype, form: Form): Reading {
  const kind = kindOf(dtype);
  const typeName = TYPE_NAMES[kind];
  if (typeName !== undefined)
    return { misfits: js`typeof ${raw} !== ${typeName}`, code: unbox(unit, raw, form) };
  if (kind === "i64" && form !== "bigint") {
    return { misfits: js`!Number.isSafeInteger(${raw})`, code: js`${unbox(unit, raw, "float")} + 0` };
  }
  const scalar = block.bind(js`${spelt(unit, parserRecipe(dtype))}(${raw})`);
  const misfits = form === "double" ? js`typeof ${scalar} !== "number"` : js`${scalar} === undefined`;
  return { misfits, code: unbox(unit, scalar, form) };
}

/** The code that gives what a recipe does. */
function spelt(unit: Unit, ingredient: unknown): Code {
  if (Array.isArray(ingredient)) return js`[${join(ingredient.map((item) => spelt(unit, item)))}]`;
  if (!(ingredient instanceof Recipe)) return quote(ingredient);
  const { name, helper, args } = ingredient;
  if (args === null) return unit.helper({ [name]: helper });
  return unit.hoist(unit.call({ [name]: helper }, ...args.map((arg) => spelt(unit, arg))));
}

/** The value as `toRows` gives it. */
function toJs(unit: Unit, result: Value, expr: Checked): Code {
  const scalar = box(unit, result);
  const recipe = converterRecipe(expr.dtype);
  if (recipe === null || (recipe.helper === asSafeNumber && result.form !== "bigint")) return scalar;
  const converted = js`${spelt(unit, recipe)}(${scalar})`;
  const mayFail = recipe.helper === asSafeNumber || result.form === "struct";
  return mayFail ? unit.call({ orRaise }, unit.hoist(quote(formatExpr(expr))), converted) : converted;
}
