import type { Options } from "../ops/parameter.js";
import type { OpName } from "../ops/table.js";
import type { Checked } from "./checked.js";

/**
 * What takes operands. An alias has the option `name`, and a rename the options `how` and `text`. A claim is the
 * stated result of a formula that the compiler could not read, and has the option `dtype`.
 */
export type Callable = OpName | "alias" | "rename" | "claim";

const OTHERS: readonly string[] = [
  "alias",
  "rename",
  "claim",
  "column",
  "literal",
  "selector",
] satisfies Exclude<ExprNode["op"], OpName>[];

export function isOperation(op: ExprNode["op"]): op is OpName {
  return !OTHERS.includes(op);
}

/** An expression as it was written: frozen data, which a frame checks when it takes it. */
export interface ExprNode {
  /** A selector has the option `choice`. */
  readonly op: Callable | "column" | "literal" | "selector";
  /** The name of the column that it gives. */
  readonly name: string;
  readonly args: readonly ExprNode[];
  readonly options: Options;
  readonly depth: number;
  readonly hasSelector: boolean;
  /** While all of its columns are bound to a schema, each step is checked on the spot. */
  readonly checked: Checked | null;
}
