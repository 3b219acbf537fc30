import type { Table } from "../columns/table.js";
import { dtypeInFull, isDtype } from "../core/dtype.js";
import { EXACT_FORMS, jsConverter } from "../core/js-values.js";
import { buildUp, postOrder } from "../core/post-order.js";
import type { Options } from "../ops/parameter.js";
import { type Checked, dtypeOf, UNTYPED_NULL } from "../plan/checked.js";
import type { ExprNode } from "../plan/expr-node.js";
import type { Plan } from "../plan/step.js";
import { sidePlansOf } from "../plan/steps/table.js";
import { tableToColumns } from "../runtime/js/to-columns.js";

/** An expression or a plan as plain data, which is equal for two of them just when they are written alike. */
export interface Outline {
  readonly is: unknown;
  /** The long subexpressions, which `is` calls `$0`, `$1` and so on. */
  readonly parts: readonly string[];
  /** The user's functions, which it calls `fn0`, `fn1` and so on. */
  readonly functions: readonly unknown[];
}

/** Past this length a subexpression is named, so that one that is used twice cannot double the text at each level. */
const LONGEST_INLINE = 200;

class Outliner {
  readonly #parts = new Map<string, number>();
  readonly #functions: unknown[] = [];
  readonly #plans = new Map<object, unknown>();

  finish(is: unknown): Outline {
    return { is, parts: [...this.#parts.keys()], functions: this.#functions };
  }

  written(root: ExprNode): string {
    return buildUp<ExprNode, string>([root], ({ op, name, options, checked }, args) => {
      if (op !== "column" && op !== "literal") return this.#call(op, args, options);
      return checked === null ? `col(${JSON.stringify(name)})` : this.#checked(checked);
    })[0];
  }

  plan(plan: Plan): unknown {
    for (const each of postOrder([plan], sidePlansOf)) this.#plans.set(each, this.#members(each));
    return this.#plans.get(plan);
  }

  /** Any part of a plan, which is plain data. */
  #part(part: unknown): unknown {
    if (typeof part !== "object" || part === null) return part;
    if (this.#plans.has(part)) return this.#plans.get(part);
    if (Array.isArray(part) || part instanceof Map) return [...part].map((item) => this.#part(item));
    if (isDtype(part)) return dtypeInFull(part);
    if ("nulls" in part) return this.#checked(part as Checked);
    if (!("height" in part)) return this.#members(part);
    const { fields, height } = part as Table;
    return { fields: this.#part(fields), height, data: tableToColumns(part as Table, EXACT_FORMS) };
  }

  #members(object: object): unknown {
    return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, this.#part(value)]));
  }

  #checked(root: Checked): string {
    return buildUp<Checked, string>([root], (node, args) => {
      if (node.kind === "call") return this.#call(node.op, args, node.options);
      if (node === UNTYPED_NULL) return "null";
      const dtype = dtypeInFull(dtypeOf(node));
      if (node.kind === "column") return `col(${JSON.stringify(node.name)}: ${dtype})`;
      return `lit(${this.#value(jsConverter(node.dtype, EXACT_FORMS)(node.value))}: ${dtype})`;
    })[0];
  }

  #call(op: string, args: readonly string[], options: Options): string {
    const all = Object.keys(options).length === 0 ? args : [...args, this.#value(options)];
    const text = `${op}(${all.join(", ")})`;
    if (text.length <= LONGEST_INLINE) return text;
    if (!this.#parts.has(text)) this.#parts.set(text, this.#parts.size);
    return `$${this.#parts.get(text)}`;
  }

  #value(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "function") {
      if (!this.#functions.includes(value)) this.#functions.push(value);
      return `fn${this.#functions.indexOf(value)}`;
    }
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (Array.isArray(value) || value instanceof Map)
      return `[${[...value].map(this.#value, this).join(", ")}]`;
    if (isDtype(value)) return dtypeInFull(value);
    if ("hasSelector" in value) return this.written(value as ExprNode);
    if ("nulls" in value) return this.#checked(value as Checked);
    const members = Object.entries(value).map(
      ([key, member]) => `${JSON.stringify(key)}: ${this.#value(member)}`,
    );
    return `{ ${members.join(", ")} }`;
  }
}

export function outlineOfExpressions(nodes: readonly ExprNode[]): Outline {
  const outliner = new Outliner();
  return outliner.finish(nodes.map((node) => outliner.written(node)).join(", "));
}

export function outlineOfPlan(plan: Plan): Outline {
  const outliner = new Outliner();
  return outliner.finish(outliner.plan(plan));
}
