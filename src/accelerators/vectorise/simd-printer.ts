import { BITWISE, PACKED_TRUE } from "../../codegen/print/loop-printer.js";
import { fitsI64 } from "../../core/scalar.js";
import type { Code, Variable } from "../../rowwise/template/code.js";
import type { Bytes } from "../wasm/encoding.js";
import { fourInts, twoFloats, v128 } from "../wasm/instructions.js";
import type { Lanes, LaneWriter, Vectors } from "./lanes.js";
import { BINARY, BUILTINS, choose, COMPARISONS, type Operator, UNARY } from "./operators.js";
import { NotVectorisable } from "./refusal.js";

/** Prints the tree of one row as WebAssembly for four. It throws `NotVectorisable`, with the reason, where it cannot. */
export class SimdPrinter {
  readonly #lanes: LaneWriter;
  readonly #isPacked: boolean;
  readonly #variables = new Map<Variable, Lanes>();

  /** @param isPacked whether each flag is a word of four rows */
  constructor(lanes: LaneWriter, isPacked: boolean) {
    this.#lanes = lanes;
    this.#isPacked = isPacked;
  }

  define(variable: Variable, value: Lanes): void {
    this.#variables.set(variable, value);
  }

  expression(code: Code): Lanes {
    switch (code.kind) {
      case "variable":
        return this.#variables.get(code) ?? refuse("an option or a dtype, which only JavaScript can read");
      case "literal":
        return literal(code.value);
      case "truth":
        return literal(code.value ? (this.#isPacked ? PACKED_TRUE : 1) : 0);
      case "unary":
        return this.#apply(UNARY[code.operator] ?? refuse(code.operator), [code.operand]);
      case "binary":
        return this.#fromLeft(BINARY[code.operator] ?? refuse(code.operator), code.operands);
      case "comparison":
        return this.#apply(COMPARISONS[code.operator], [code.left, code.right]);
      case "logic":
        return this.#fromLeft(BINARY[BITWISE[code.operator]], code.operands);
      case "not":
        return BINARY["^"](
          this.#lanes,
          this.expression(code.operand),
          literal(this.#isPacked ? PACKED_TRUE : 1),
        );
      case "pick":
        return this.#apply(choose, [code.test, code.ifTrue, code.ifFalse]);
      case "builtin": {
        const [width] = code.operands;
        const isOddWidth = code.name === "BigInt.asIntN" && (width.kind !== "literal" || width.value !== 64);
        if (isOddWidth) return refuse("a bigint of other than 64 bits");
        return this.#apply(BUILTINS[code.name] ?? refuse(code.name), code.operands);
      }
      case "typed":
        return this.expression(code.operand);
      case "fromFlag":
        return code.to === "number" ? this.expression(code.operand) : refuse("a JavaScript boolean");
      case "fromBoolean":
        return refuse("a JavaScript boolean");
      case "helper":
      case "call":
        return refuse("a call of JavaScript");
      case "member":
      case "element":
      case "list":
        return refuse("an object or an array");
    }
  }

  #apply(operator: Operator, operands: readonly Code[]): Lanes {
    return operator(this.#lanes, ...operands.map((operand) => this.expression(operand)));
  }

  #fromLeft(operator: Operator, operands: readonly Code[]): Lanes {
    return operands.map((operand) => this.expression(operand)).reduce((a, b) => operator(this.#lanes, a, b));
  }
}

function refuse(reason: string): never {
  throw new NotVectorisable(reason);
}

function literal(value: unknown): Lanes {
  const twice = (vector: Bytes): Vectors => [vector, vector];
  if (typeof value === "bigint" && fitsI64(value)) {
    return { kind: "bigint", vectors: twice(v128.const(new BigInt64Array(2).fill(value))) };
  }
  if (typeof value !== "number") return refuse("a literal that is no number of 64 bits");
  if (!Object.is(value, value | 0)) return { kind: "float", vectors: twice(twoFloats(value)) };
  if (value === 0 || value === 1) return { kind: "flag", vectors: twice(fourInts(-value)) };
  return { kind: "int32", vectors: [fourInts(value)] };
}
