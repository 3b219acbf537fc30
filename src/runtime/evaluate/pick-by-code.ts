import type { Instruction, Program } from "../../codegen/program.js";
import { type IntColumn, intColumn, textColumn } from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
import { shifted } from "../../kernels/keys/codes.js";
import { constant, type Operand, type Vector, vector } from "./operand.js";

// `when`, `coalesce` and `fillNull` only pick among their operands. Where those are texts, they can pick
// among codes into one merged dictionary instead, and no string is touched.

/** The program with integers for texts, or null if it does more with a text than to pick it. */
export function onCodes({ inputs, instructions }: Program): Program | null {
  if (instructions.at(-1)?.dtype !== "str") return null;
  const onlyPicks = ({ call, implementation }: Instruction): boolean =>
    implementation.sees === "failures" || ![call, ...call.args].some(({ dtype }) => dtype === "str");
  if (!instructions.every(onlyPicks)) return null;
  const recode = <Typed extends Pick<Instruction, "dtype">>(typed: Typed): Typed =>
    typed.dtype === "str" ? { ...typed, dtype: "u32" } : typed;
  return { inputs: inputs.map(recode), instructions: instructions.map(recode) };
}

export function runOnCodes(
  operands: readonly Operand[],
  run: (operands: readonly Operand[]) => Vector,
): Vector {
  let dictionary: readonly string[] = [];
  let distinct = true;
  const offsets = new Map<readonly string[], number>();

  function recodeColumn(operand: Operand): Operand {
    if (operand.column === null || operand.column.storage !== "text") return operand;
    const { values, validity, dictionary: own } = compactText(operand.column);
    if (!offsets.has(own)) {
      distinct &&= offsets.size === 0 && operand.column.distinct;
      offsets.set(own, dictionary.length);
      dictionary = dictionary.length === 0 ? own : dictionary.concat(own);
    }
    const offset = offsets.get(own)!;
    const codes = offset === 0 ? values : shifted(values, offset);
    return vector(intColumn("u32", codes, validity, 0, offset + own.length), operand.failures, operand.rows);
  }

  const added = new Map<string, number>();
  function recodeConstant(operand: Operand): Operand {
    if (operand.column !== null || typeof operand.scalar !== "string") return operand;
    const code = added.get(operand.scalar) ?? dictionary.indexOf(operand.scalar);
    if (code === -1) added.set(operand.scalar, dictionary.length + added.size);
    return constant(added.get(operand.scalar) ?? code);
  }

  const { column, failures } = run(operands.map(recodeColumn).map(recodeConstant));
  if (added.size > 0) dictionary = dictionary.concat([...added.keys()]);
  const { values, validity } = column as IntColumn;
  const text = textColumn(
    values as Int32Array,
    validity,
    dictionary.length > 0 ? dictionary : [""],
    distinct,
  );
  return vector(text, failures);
}
