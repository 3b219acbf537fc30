import type { PlanBuilders } from "../../aot/plan-builders.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { type Dtype, type Fields, isDtype } from "../../core/dtype.js";
import { postOrder } from "../../core/post-order.js";
import { type Checked, dtypeOf } from "../../plan/checked.js";
import type { Plan } from "../../plan/step.js";
import { sidePlansOf } from "../../plan/steps/table.js";
import { bracketed, literalText } from "./source-text.js";

/** Writes statements that build a plan again. What the plan shares, they share. */
export class PlanWriter {
  readonly statements: string[] = [];
  /** The builders that the statements call. */
  readonly builders = new Set<keyof PlanBuilders>();
  /** The name of the plan. */
  readonly root: string;
  readonly #written = new Map<object, string>();
  readonly #declared = new Map<string, string>();
  readonly #counts = new Map<string, number>();

  constructor(root: Plan) {
    for (const plan of postOrder([root], sidePlansOf)) {
      this.#written.set(plan, this.#declare("plan", this.#object(plan)));
    }
    this.root = this.#written.get(root)!;
  }

  /** Any part of a plan. Steps are plain data, so they need no code of their own. */
  #part(part: unknown): string {
    if (typeof part !== "object" || part === null) return literalText(part);
    if (this.#written.has(part)) return this.#written.get(part)!;
    if (Array.isArray(part)) return bracketed("[", part.map(this.#part, this), "]");
    if (isDtype(part)) return this.#dtype(part);
    if ("nulls" in part) return this.#expression(part as Checked);
    return this.#object(part);
  }

  #object(object: object): string {
    const members = Object.entries(object).map(([key, value]) => {
      if (key === "fields") return `${key}: ${this.#fields(value as Fields)}`;
      return `${key}: ${key === "table" ? this.#table(value as Table) : this.#part(value)}`;
    });
    return bracketed("{", members, "}");
  }

  /** One statement for each call, since a chain of them can be deeper than a parser's stack. */
  #expression(root: Checked): string {
    for (const node of postOrder([root], (node) => (this.#written.has(node) ? [] : node.args))) {
      if (!this.#written.has(node)) this.#written.set(node, this.#node(node));
    }
    return this.#written.get(root)!;
  }

  #node(node: Checked): string {
    if (node.kind !== "call") {
      const content = literalText(node.kind === "column" ? node.name : node.value);
      return this.#build(node.kind, content, this.#dtype(dtypeOf(node)));
    }
    const { op, args, dtype, nulls, length, options } = node;
    const parts = [op, args, dtype, nulls, length].map(this.#part, this);
    if (Object.keys(options).length > 0) parts.push(this.#options(options));
    return this.#declare("e", this.#build("call", ...parts));
  }

  #options(options: object): string {
    const members = Object.entries(options).map(
      ([name, value]) => `${name}: ${isDtype(value) ? this.#dtype(value) : literalText(value)}`,
    );
    return bracketed("{", members, "}");
  }

  #dtype(dtype: Dtype): string {
    if (typeof dtype === "string") return literalText(dtype);
    const base =
      dtype.kind === "enum"
        ? this.#build("enumOf", literalText(dtype.values))
        : this.#build("structOf", this.#part(Object.entries(dtype.fields)));
    return this.#share("dtype", base) + (dtype.isNullable ? ".nullable()" : "");
  }

  #fields(fields: Fields): string {
    return this.#share("fields", this.#build("fields", this.#part([...fields])));
  }

  #table({ fields, columns, height }: Table): string {
    const lists = [...fields.keys()].map((name) => {
      const read = scalarReader(columns.get(name)!);
      return literalText(Array.from({ length: height }, (_, row) => read(row)));
    });
    return this.#share(
      "table",
      this.#build("table", this.#fields(fields), `${height}`, bracketed("[", lists, "]")),
    );
  }

  #build(builder: keyof PlanBuilders, ...args: string[]): string {
    this.builders.add(builder);
    return `${builder}(${args.join(", ")})`;
  }

  /** Declares `code` once, however often it is asked for. */
  #share(prefix: string, code: string): string {
    if (!this.#declared.has(code)) this.#declared.set(code, this.#declare(prefix, code));
    return this.#declared.get(code)!;
  }

  #declare(prefix: string, code: string): string {
    const count = this.#counts.get(prefix) ?? 0;
    this.#counts.set(prefix, count + 1);
    this.statements.push(`const ${prefix}${count} = ${code};`);
    return prefix + count;
  }
}
