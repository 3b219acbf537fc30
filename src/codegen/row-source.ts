import { type BaseDtype, dtypeInFull, type EnumDtype, kindOf } from "../core/dtype.js";
import { scalarParser } from "../core/js-values.js";
import { type Scalar, U32_MAX } from "../core/scalar.js";
import { raise } from "../ops/helpers/failure.js";
import { enumPositions } from "../ops/helpers/parse.js";
import { badRow, badValue, jsConverter, orRaise, readWide, resultAsNumber } from "../ops/helpers/rows.js";
import { type Bounds, I64, SAFE } from "../ops/integers/bounds.js";
import { type Code, js, quote } from "../ops/template/code.js";
import { BLANKS, type Form, type Value } from "../ops/template/value.js";
import { type Checked, type CheckedColumn, dtypeOf } from "../plan/checked.js";
import { formatExpr } from "../plan/format-expr.js";
import { box, TYPES, unbox } from "./forms.js";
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
export function rowSource(expr: Checked, typed = false): Generated {
  const unit = new Unit(typed);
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

const GIVE_UP = js`return withBigInt(row);`;

function writeFunction(name: Code, expr: Checked, program: Program, layout: Layout, unit: Unit): Code[] {
  const block = new Block();
  const callAt = (step: number) => program.instructions[step].call;
  const data = (value: unknown): Code => (typeof value === "function" ? unit.reference(value) : quote(value));
  const target: Target = {
    unit,
    block,
    avoidsBranches: false,
    trueFlag: js`1`,
    giveUp: GIVE_UP,
    option: (step, option) => data(callAt(step).options[option]),
    dtype: (step, of) => quote(of === "result" ? callAt(step).dtype : callAt(step).args[0].dtype),
    site: (step) => unit.hoist(quote(formatExpr(callAt(step)))),
  };
  block.add(js`if (typeof row !== "object" || row === null) ${unit.call({ badRow }, js`row`)};`);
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
  const signature = js`(row${unit.annotation(js`Record<string, unknown>`)})${unit.annotation(js`unknown`)}`;
  return [js`function ${name}${signature} {`, ...indent(block.statements), js`}`];
}

function literal(unit: Unit, scalar: Scalar, { form, mayBeNaN }: InputLayout): Value {
  const quoted = scalar === null ? BLANKS[form] : quote(form === "bool" ? Number(scalar) : scalar);
  const code = unit.as(quoted, TYPES[form]);
  const valid = scalar === null ? unit.as(js`0`, TYPES.bool) : null;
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
  const valid = nullable ? block.declare(js`has${index}`, js`+(${raw} !== null)`) : null;
  const { misfits, code } = reading(target, raw, column.dtype, form);
  const mayBeWide = form === "double" && column.dtype !== "u32";
  const refuse = js`${unit.call({ badValue }, key, raw, quote(dtypeInFull(dtypeOf(column))))};`;
  block.add(js`if (${misfits}${valid === null ? js`` : js` && ${valid}`}) ${mayBeWide ? GIVE_UP : refuse}`);
  const value = valid === null ? code : js`${valid} ? ${code} : ${BLANKS[form]}`;
  return {
    code: value === raw ? raw : block.declare(js`x${index}`, value),
    form,
    valid,
    failure: null,
    constant: false,
    mayBeNaN,
  };
}

function reading({ unit, block }: Target, raw: Code, dtype: BaseDtype, form: Form): Reading {
  const number = unit.as(raw, js`number`);
  const parsed = (code: Code): Reading => {
    const scalar = block.bind(code);
    const misfits = form === "double" ? js`typeof ${scalar} !== "number"` : js`${scalar} === undefined`;
    return { misfits, code: unbox(unit, scalar, form) };
  };
  switch (kindOf(dtype)) {
    case "f64":
      return { misfits: js`typeof ${raw} !== "number"`, code: number };
    case "str":
      return { misfits: js`typeof ${raw} !== "string"`, code: unit.as(raw, js`string`) };
    case "bool":
      return { misfits: js`typeof ${raw} !== "boolean"`, code: js`+(${raw} === true)` };
    case "u32":
      return {
        misfits: js`(!Number.isInteger(${raw}) || ${number} < 0 || ${number} > ${U32_MAX})`,
        code: js`${number} + 0`,
      };
    case "i64":
      if (form === "bigint") return parsed(unit.call({ readWide }, raw));
      return { misfits: js`!Number.isSafeInteger(${raw})`, code: js`${number} + 0` };
    case "enum": {
      const positions = unit.hoist(unit.call({ enumPositions }, quote((dtype as EnumDtype).values)));
      return parsed(js`${positions}.get(${unit.as(raw, js`string`)})`);
    }
    default:
      return parsed(js`${unit.hoist(unit.call({ scalarParser }, unit.as(quote(dtype), js`never`)))}(${raw})`);
  }
}

/** The value as `toRows` gives it. */
function toJs(unit: Unit, result: Value, expr: Checked): Code {
  const { dtype } = expr;
  const site = (): Code => unit.hoist(quote(formatExpr(expr)));
  if (dtype === "i64" && result.form === "bigint") return unit.call({ resultAsNumber }, site(), result.code);
  if (typeof dtype !== "string" && dtype.kind === "enum")
    return js`${unit.hoist(quote(dtype.values))}[${result.code}]`;
  if (typeof dtype === "string" && dtype !== "date" && dtype !== "datetime") return box(unit, result);
  const converted = js`${unit.hoist(unit.call({ jsConverter }, unit.as(quote(dtype), js`never`)))}(${box(unit, result)})`;
  return typeof dtype === "string" ? converted : unit.call({ orRaise }, site(), converted);
}
