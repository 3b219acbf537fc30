import { type CodeType, indent, Unit } from "../../codegen/unit.js";
import { type Code, js } from "../../rowwise/template/code.js";
import type { Helper } from "../../rowwise/template/writer.js";

const TYPES: Readonly<Record<CodeType, Code>> = {
  int32: js`number`,
  double: js`number`,
  bigint: js`bigint`,
  float: js`number`,
  bool: js`number`,
  text: js`string`,
  struct: js`Map<string, never>`,
  "int32[]": js`Int32Array`,
  "double[]": js`Float64Array`,
  "bigint[]": js`BigInt64Array`,
  "float[]": js`Float64Array`,
  "bool[]": js`Uint8Array`,
  "text[]": js`string[]`,
  "struct[]": js`ReadonlyMap<string, never>[]`,
  never: js`never`,
};

/** Writes strict TypeScript, for a module that imports the helpers as `aot`. */
export class TypedUnit extends Unit {
  override helper(helper: Helper): Code {
    return js`aot.${super.helper(helper)}`;
  }

  override as(code: Code, type: CodeType): Code {
    return js`(${code} as ${TYPES[type]})`;
  }

  override at(array: Code, index: Code | number): Code {
    return js`${array}[${index}]!`;
  }

  override declareKernel(parameters: Code, body: readonly Code[]): Code[] {
    return [js`const kernel: aot.KernelLoop = ${parameters} => {`, ...indent(body), js`};`];
  }

  override rowSignature(): Code {
    return js`(row: Record<string, unknown>): unknown`;
  }
}
