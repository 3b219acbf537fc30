import { type Code, isAtom, type Variable } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import type { Helper } from "../rowwise/template/writer.js";
import { JAVASCRIPT } from "./print/dialect.js";
import { LoopPrinter } from "./print/loop-printer.js";
import { Names } from "./print/names.js";
import type { Role, Statement } from "./statement.js";

/** Statements that declare a function. They need nothing but the helpers, by name, and `references`. */
export interface Generated {
  readonly source: string;
  /** The name of the function. */
  readonly entry: string;
  readonly helpers: Helper;
  /** What cannot be written as code: the functions of `map`. The source calls this array `references`. */
  readonly references: readonly unknown[];
}

/** Statements that run one after another. */
export class Block {
  readonly statements: Statement[] = [];

  /** Gives `code` a name, unless it needs none. */
  bind(code: Code, hint: string, role: Role = "temporary"): Code {
    return isAtom(code) ? code : this.declare(code, hint, role);
  }

  declare(value: Code, hint: string, role: Role = "named"): Variable {
    const variable = js.variable(hint);
    this.statements.push({ kind: "declare", variable, value, role });
    return variable;
  }

  assign(...assignments: [target: Code, value: Code][]): void {
    this.statements.push({ kind: "assign", assignments });
  }

  when(test: Code, then: Statement): void {
    if (test !== js.FALSE) this.statements.push({ kind: "if", test, then });
  }
}

/** The helpers and the set-up that all the functions of one piece of generated code share. */
export class Unit {
  /** It runs before any row. */
  readonly prelude = new Block();
  readonly helpers: Helper = {};
  readonly references: unknown[] = [];
  makesCalls = false;
  readonly #hoisted = new Map<string, Variable>();
  /** Two trees are alike if they print alike. */
  readonly #keys = new LoopPrinter(JAVASCRIPT, new Names());

  helper(helper: Helper): Code {
    Object.assign(this.helpers, helper);
    return { kind: "helper", name: Object.keys(helper)[0] };
  }

  call(helper: Helper, ...args: Code[]): Code {
    this.makesCalls = true;
    return js.call(this.helper(helper), ...args);
  }

  reference(value: unknown): Code {
    if (!this.references.includes(value)) this.references.push(value);
    return js.element({ kind: "helper", name: "references" }, this.references.indexOf(value));
  }

  /** Gives `code` a name in the prelude, unless it needs none. */
  hoist(code: Code, hint: string): Code {
    return isAtom(code) ? code : this.share(code, hint);
  }

  /** Declares `code` in the prelude, once however often it is asked for. */
  share(code: Code, hint: string): Variable {
    const key = this.#keys.expression(code);
    let variable = this.#hoisted.get(key);
    if (variable === undefined) this.#hoisted.set(key, (variable = this.prelude.declare(code, hint)));
    return variable;
  }
}
