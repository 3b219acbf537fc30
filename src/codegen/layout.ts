import { lowerBound, upperBound } from "../columns/build.js";
import { between, type Bounds, clamp, FLAG, I64, INT32, isWithin, SAFE } from "../core/bounds.js";
import { type BaseDtype, boundsOf, storageOf } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";
import type { Implementation } from "../rowwise/define.js";
import type { Form, IntForm } from "../rowwise/template/value.js";
import type { Instruction, Program } from "./program.js";

/** How the values of a slot are held. */
export interface SlotLayout {
  readonly form: Form;
  /** Of an integer or a bool. Generated code never depends on them, only on what is decided from them. */
  readonly bounds: Bounds;
}

export interface InputLayout extends SlotLayout {
  /** One value for all rows, one in each row's own place, or one found through an array of positions. */
  readonly access: "constant" | "direct" | "gathered";
  /** A nullable constant is null. */
  readonly nullable: boolean;
  readonly mayBeNaN: boolean;
}

export interface StepLayout extends SlotLayout {
  readonly implementation: Implementation;
  /** Whether the exact result may pass its form: 2^53 for a double, which is a gamble, or 2^63 for a bigint. */
  readonly mayOverflow: boolean;
}

/** With its program, this is all that generated code depends on. */
export interface Layout {
  readonly inputs: readonly InputLayout[];
  readonly steps: readonly StepLayout[];
}

/**
 * Interval analysis: carries the inputs' bounds through the program, and gives each integer the
 * narrowest form that holds it.
 *
 * @param speculate whether to keep to doubles where the bounds pass 2^53, and check that the values do not
 */
export function layOut(program: Program, inputs: readonly InputLayout[], speculate: boolean): Layout {
  const slots: SlotLayout[] = [...inputs];
  const steps = program.instructions.map((instruction) => {
    const operands = instruction.operands.map((slot) => slots[slot]);
    const step = layOutStep(instruction, operands, speculate);
    slots.push(step);
    return step;
  });
  return { inputs, steps };
}

function layOutStep(
  instruction: Instruction,
  operands: readonly SlotLayout[],
  speculate: boolean,
): StepLayout {
  const { dtype, call, implementation: general } = instruction;
  const storage = storageOf(dtype);
  if (storage !== "int") return { form: storage, bounds: FLAG, implementation: general, mayOverflow: false };

  const known = operands.map(({ bounds }) => bounds);
  const implementation = general.specialise?.(known) ?? general;
  const limits = boundsOf(dtype)!;
  const { min, max } = implementation.bounds?.(known, call) ?? limits;
  const exact = between(lowerBound(min), upperBound(max));
  const bounds = clamp(exact, limits);
  const form = formFor(bounds);
  if (form !== "bigint") return { form, bounds, implementation, mayOverflow: false };
  if (speculate && operands.every((operand) => operand.form !== "bigint")) {
    return { form: "double", bounds: clamp(bounds, SAFE), implementation, mayOverflow: true };
  }
  return { form, bounds, implementation, mayOverflow: exact.min <= I64.min || exact.max >= I64.max };
}

export function formFor(bounds: Bounds): IntForm {
  if (isWithin(bounds, INT32)) return "int32";
  return isWithin(bounds, SAFE) ? "double" : "bigint";
}

export function constantLayout(scalar: Scalar, dtype: BaseDtype): InputLayout {
  const storage = storageOf(dtype);
  const rounded = storage === "int" ? Number(scalar) : 0;
  const bounds = storage === "int" ? between(lowerBound(rounded), upperBound(rounded)) : FLAG;
  const form = storage === "int" ? formFor(bounds) : storage;
  return { form, bounds, access: "constant", nullable: scalar === null, mayBeNaN: Number.isNaN(scalar) };
}

/**
 * The layout of an input of which only the dtype is known.
 * @param limits what is assumed of an integer besides
 */
export function generalLayout(dtype: BaseDtype, nullable: boolean, limits: Bounds): InputLayout {
  const storage = storageOf(dtype);
  const bounds = clamp(boundsOf(dtype) ?? FLAG, limits);
  const form = storage === "int" ? formFor(bounds) : storage;
  return { form, bounds, access: "direct", nullable, mayBeNaN: form === "float" };
}

export function resultLayout({ inputs, steps }: Layout): SlotLayout {
  return steps.at(-1) ?? inputs[0];
}

export function speculates({ steps }: Layout): boolean {
  return steps.some(({ form, mayOverflow }) => form === "double" && mayOverflow);
}
