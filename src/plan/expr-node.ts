import type { Dtype } from "../core/dtype.js";
import { LimitError } from "../core/errors.js";
import type { Options } from "../ops/rule.js";
import type { OpName } from "../ops/table.js";
import type { CheckedLiteral } from "./checked.js";

/** The deepest that operations may nest. */
export const MAX_DEPTH = 10_000;

/** An expression as it was written: frozen data that has not met a schema yet. */
export type ExprNode = ColumnNode | LiteralNode | CallNode | AliasNode | ClaimNode;

interface NodeBase {
  /** The name of the column that it gives. */
  readonly name: string;
  readonly args: readonly ExprNode[];
  readonly depth: number;
}

export interface ColumnNode extends NodeBase {
  readonly kind: "column";
  /** The dtype that a bound expression was checked with. */
  readonly boundAs: Dtype | null;
}

export interface LiteralNode extends NodeBase {
  readonly kind: "literal";
  readonly literal: CheckedLiteral;
}

export interface CallNode extends NodeBase {
  readonly kind: "call";
  readonly op: OpName;
  readonly options: Options;
}

export interface AliasNode extends NodeBase {
  readonly kind: "alias";
}

/** The stated dtype of a formula that the compiler could not read. */
export interface ClaimNode extends NodeBase {
  readonly kind: "claim";
  readonly dtype: Dtype;
}

const NO_ARGS: readonly never[] = Object.freeze([]);
export const NO_OPTIONS: Options = Object.freeze({});

export function columnNode(name: string, boundAs: Dtype | null = null): ColumnNode {
  return Object.freeze({ kind: "column", name, args: NO_ARGS, depth: 0, boundAs });
}

export function literalNode(literal: CheckedLiteral): LiteralNode {
  return Object.freeze({ kind: "literal", name: "literal", args: NO_ARGS, depth: 0, literal });
}

export function aliasNode(arg: ExprNode, name: string): AliasNode {
  return Object.freeze({ kind: "alias", name, args: Object.freeze([arg]), depth: depthAbove([arg]) });
}

export function claimNode(arg: ExprNode, dtype: Dtype): ClaimNode {
  return Object.freeze({
    kind: "claim",
    name: arg.name,
    args: Object.freeze([arg]),
    depth: depthAbove([arg]),
    dtype,
  });
}

export function callNode(op: OpName, args: readonly ExprNode[], options: Options = NO_OPTIONS): CallNode {
  const name = outputName(op, args, options);
  return Object.freeze({
    kind: "call",
    name,
    args: Object.freeze(args),
    depth: depthAbove(args),
    op,
    options: Object.freeze(options),
  });
}

function outputName(op: OpName, args: readonly ExprNode[], options: Options): string {
  if (op === "len") return "len";
  if (op === "struct.field") return options.name as string;
  return args[op === "when" ? 1 : 0].name;
}

function depthAbove(args: readonly ExprNode[]): number {
  let depth = 0;
  for (const arg of args) depth = Math.max(depth, arg.depth + 1);
  if (depth > MAX_DEPTH) {
    throw new LimitError(`an expression may nest ${MAX_DEPTH} operations deep: split it into several steps`);
  }
  return depth;
}
