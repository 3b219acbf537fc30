import { type BaseDtype, dtypeInFull } from "../core/dtype.js";
import { readBool } from "../core/dtypes/bool.js";
import { dateFromDays, dateFromMicros } from "../core/dtypes/instants.js";
import { asSafeNumber, readF64, readI64 } from "../core/dtypes/numbers.js";
import { Recipe } from "../core/dtypes/recipe.js";
import { enumConverter, readStr } from "../core/dtypes/texts.js";
import { converterRecipe, parserRecipe } from "../core/js-values.js";
import { type Checked, type CheckedColumn, dtypeOf } from "../plan/checked.js";
import { formatExpr } from "../plan/format-expr.js";
import { badValue, orRaise } from "../rowwise/helpers/rows.js";
import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import { BLANKS, type Form, type Value } from "../rowwise/template/value.js";
import { box, unbox } from "./forms.js";
import type { InputLayout } from "./layout.js";
import { identifierFor } from "./print/names.js";
import { returning, running } from "./statement.js";
import type { Target } from "./step-writer.js";
import type { Unit } from "./unit.js";

// Values on their way into a row function and out again. Each kind's recipe says how, so a new kind needs nothing
// here. What is named below are short cuts for the commonest helpers.

export const ROW = js.variable("row");

/** The parsers that only ask `typeof`. */
const TYPE_NAMES = new Map<unknown, string>([
  [readF64, "number"],
  [readStr, "string"],
  [readBool, "boolean"],
]);

/** The converters that never give a `Failure`. */
const INFALLIBLE = new Set<unknown>([dateFromDays, dateFromMicros, enumConverter]);

/** @param mayBeWide whether a value that does not fit this form may yet fit as a bigint */
export function readColumn(
  target: Target,
  column: CheckedColumn,
  layout: InputLayout,
  mayBeWide: boolean,
): Value {
  const { unit, block } = target;
  const { form, nullable, mayBeNaN } = layout;
  const name = identifierFor(column.name);
  const value = { form, failure: null, constant: false, mayBeNaN };
  const isUsedAsItIs = !nullable && TYPE_NAMES.has(parserRecipe(column.dtype).helper);
  const raw = block.declare(memberOfRow(column.name), isUsedAsItIs ? name : `raw ${name}`);
  const { fits, code } = reading(target, raw, name, column.dtype, form);
  const expected = js.literal(dtypeInFull(dtypeOf(column)));
  const onMisfit = mayBeWide
    ? returning(target.giveUp)
    : running(unit.call({ badValue }, js.literal(column.name), raw, expected, ROW));

  if (!nullable) {
    block.when(js.not(fits), onMisfit);
    return { ...value, code: isUsedAsItIs ? raw : block.declare(code, name), valid: null };
  }
  // A value that fits, as most do, takes a single test.
  const valid = block.declare(fits, `has ${name}`);
  block.when(js.and(js.not(valid), js.ne(raw, js.NULL)), onMisfit);
  const orBlank = js.pick(valid, form === "float" ? js.float(code) : code, BLANKS[form]);
  return { ...value, code: block.declare(orBlank, name), valid };
}

/** What every object inherits is no column. */
function memberOfRow(name: string): Code {
  const member = js.lookUp(ROW, name);
  if (!(name in Object.prototype)) return member;
  return js.pick(js.fromBoolean(js.builtin("Object.hasOwn", ROW, js.literal(name))), member, js.UNDEFINED);
}

/** How a value that is not null is checked, and then brought to its form. */
interface Reading {
  readonly fits: Code;
  readonly code: Code;
}

function reading({ unit, block }: Target, raw: Code, name: string, dtype: BaseDtype, form: Form): Reading {
  const hasType = (code: Code, type: string): Code => js.eq(js.typeOf(code), js.literal(type));
  const recipe = parserRecipe(dtype);
  const typeName = TYPE_NAMES.get(recipe.helper);
  if (typeName !== undefined) return { fits: hasType(raw, typeName), code: unbox(raw, form) };
  if (recipe.helper === readI64 && form !== "bigint") {
    // Adding 0 turns -0 into 0, which integers do not have.
    return {
      fits: js.fromBoolean(js.builtin("Number.isSafeInteger", raw)),
      code: js.add(unbox(raw, "float"), 0),
    };
  }
  const scalar = block.declare(js.call(spelt(unit, recipe, `read ${name}`), raw), `parsed ${name}`);
  const fits = form === "double" ? hasType(scalar, "number") : js.ne(scalar, js.UNDEFINED);
  return { fits, code: unbox(scalar, form) };
}

/** The value as `toRows` gives it. */
export function valueOut(unit: Unit, result: Value, expr: Checked): Code {
  const scalar = box(unit, result);
  const recipe = converterRecipe(expr.dtype);
  if (recipe === null || (recipe.helper === asSafeNumber && result.form !== "bigint")) return scalar;
  const converted = js.call(spelt(unit, recipe, "toResult"), scalar);
  if (INFALLIBLE.has(recipe.helper)) return converted;
  return unit.call({ orRaise }, unit.share(js.literal(formatExpr(expr)), "expression"), converted);
}

/** The function that a recipe gives, made once. */
export function spelt(unit: Unit, recipe: Recipe, hint: string): Code {
  const spell = (ingredient: unknown): Code => {
    if (Array.isArray(ingredient)) return js.list(ingredient.map(spell));
    if (!(ingredient instanceof Recipe)) return js.literal(ingredient);
    const helper = unit.helper({ [ingredient.name]: ingredient.helper });
    return ingredient.args === null ? helper : js.call(helper, ...ingredient.args.map(spell));
  };
  return unit.hoist(spell(recipe), hint);
}
