import { ARRAYS } from "../../codegen/form-arrays.js";
import type { Kernel } from "../../codegen/kernel-cache.js";
import type { KernelInput } from "../../codegen/kernel-source.js";
import { type Layout, resultLayout, type SlotLayout } from "../../codegen/layout.js";
import { type Program, resultDtype } from "../../codegen/program.js";
import { resultArray } from "../../columns/allocate.js";
import { columnFromScalars, placeholderOf } from "../../columns/build.js";
import {
  boolColumn,
  type Column,
  floatColumn,
  type IntArray,
  intColumn,
  textColumn,
} from "../../columns/column.js";
import { fillWithPositions } from "../../columns/positions.js";
import { scalarReader } from "../../columns/read.js";
import type { BaseDtype } from "../../core/dtype.js";
import type { Failure } from "../../core/failure.js";
import type { Scalar } from "../../core/scalar.js";
import { narrowed } from "./narrow.js";
import { type Operand, type Vector, vector } from "./operand.js";

/** Runs a kernel on operands that have its layout. It gives null if a speculation did not hold. */
export function runKernel(
  kernel: Kernel,
  program: Program,
  layout: Layout,
  operands: readonly Operand[],
  length: number,
): Vector | Failure | null {
  const result = resultLayout(layout);
  const inputs = operands.map(kernelInput);
  const calls = program.instructions.map(({ call }) => call);
  const Type = ARRAYS[result.form];
  const values = Type ? resultArray(Type, length) : new Array<unknown>(length);
  const written = kernel.validity === "written" ? resultArray(Uint8Array, length) : null;
  const stopped = kernel.loop(inputs, calls, length, values, written);
  if (stopped !== null) return stopped === "inexact" ? null : stopped;
  const validity = typeof kernel.validity === "number" ? inputs[kernel.validity].validity : written;
  return vector(columnOf(resultDtype(program), result, values, validity));
}

export function kernelInput(operand: Operand): KernelInput {
  if (operand.column === null) {
    return { values: null, validity: null, rows: null, dictionary: null, scalar: operand.scalar as Scalar };
  }
  const { column, rows } = operand;
  const { validity } = column;
  switch (column.storage) {
    case "int":
    case "float":
    case "bool":
      return { values: column.values, validity, rows, dictionary: null, scalar: null };
    case "text":
      return { values: column.values, validity, rows, dictionary: column.dictionary, scalar: null };
    case "struct":
    case "list":
      return { values: scalarsOf(column), validity, rows, dictionary: null, scalar: null };
  }
}

function scalarsOf(column: Column): Scalar[] {
  const read = scalarReader(column);
  const blank = placeholderOf(column.dtype);
  return Array.from({ length: column.length }, (_, row) => read(row) ?? blank);
}

/** The column of the values that a loop has stored. */
export function columnOf(
  dtype: BaseDtype,
  { form, bounds }: SlotLayout,
  values: ArrayLike<unknown>,
  validity: Uint8Array | null,
): Column {
  switch (form) {
    case "float":
      return floatColumn(values as Float64Array, validity);
    case "bool":
      return boolColumn(values as Uint8Array, validity);
    case "text": {
      // Finding repeats would cost more than making the texts did, so each row has an entry of its own.
      const codes = fillWithPositions(new Int32Array(values.length));
      return textColumn(codes, validity, values.length === 0 ? [""] : (values as string[]), false);
    }
    case "struct":
    case "list":
      return columnFromScalars(
        dtype,
        (values as Scalar[]).map((scalar, row) => (validity?.[row] === 0 ? null : scalar)),
      );
    case "int32":
    case "double":
    case "bigint":
      return narrowed(intColumn(dtype, values as IntArray, validity, bounds.min, bounds.max));
  }
}
