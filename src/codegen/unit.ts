import { type Code, identifier, join, js } from "../rowwise/template/code.js";
import type { Form } from "../rowwise/template/value.js";
import type { Helper } from "../rowwise/template/writer.js";

/** Statements that declare a function. They need nothing but the helpers, by name, and `references`. */
export interface Generated {
  readonly source: string;
  /** The name of the function. */
  readonly entry: string;
  readonly helpers: Helper;
  /** What cannot be written as code: the functions of `map`. The source calls this array `references`. */
  readonly references: readonly unknown[];
}

/** What a piece of code is known to give. "never" suits whatever reads it. */
export type CodeType = Form | `${Form}[]` | "never";

/**
 * Names, helpers and set-up, which all the functions of one piece of generated code share. It writes
 * JavaScript. `typeframe compile` has a subclass that writes strict TypeScript.
 */
export class Unit {
  /** Statements that run before any row. */
  readonly prelude: Code[] = [];
  makesCalls = false;
  readonly #helpers: Helper = {};
  readonly #references: unknown[] = [];
  readonly #hoisted = new Map<string, Code>();

  helper(helper: Helper): Code {
    Object.assign(this.#helpers, helper);
    return identifier(Object.keys(helper)[0]);
  }

  call(helper: Helper, ...args: Code[]): Code {
    this.makesCalls = true;
    return js`${this.helper(helper)}(${join(args)})`;
  }

  reference(value: unknown): Code {
    return js`references[${this.#references.push(value) - 1}]`;
  }

  /** Names `code` in the prelude, once however often it is asked for. */
  hoist(code: Code, name: Code = js`k${this.#hoisted.size}`): Code {
    if (isAtom(code)) return code;
    const known = this.#hoisted.get(code.toString());
    if (known !== undefined) return known;
    this.#hoisted.set(code.toString(), name);
    this.prelude.push(js`const ${name} = ${code};`);
    return name;
  }

  as(code: Code, _type: CodeType): Code {
    return code;
  }

  /** An element that is known to be there. */
  at(array: Code, index: Code | number): Code {
    return js`${array}[${index}]`;
  }

  declareKernel(parameters: Code, body: readonly Code[]): Code[] {
    // V8 compiles a function in brackets at once, instead of skimming it now and parsing it again later.
    return [js`const kernel = (function ${parameters} {`, ...indent(body), js`});`];
  }

  /** The parameters of a row function, and its result. */
  rowSignature(): Code {
    return js`(row)`;
  }

  finish(entry: Code, statements: readonly Code[]): Generated {
    const source = join(statements, js`\n`).toString();
    return {
      source,
      entry: entry.toString(),
      helpers: this.#helpers,
      references: this.#references,
    };
  }
}

/** The statements for one row. */
export class Block {
  readonly statements: Code[] = [];
  #names = 0;

  bind(code: Code, prefix: Code = js`v`): Code {
    return isAtom(code) ? code : this.declare(js`${prefix}${this.#names++}`, code);
  }

  declare(name: Code, code: Code): Code {
    this.add(js`const ${name} = ${code};`);
    return name;
  }

  add(statement: Code): void {
    this.statements.push(statement);
  }
}

function isAtom(code: Code): boolean {
  return /^\w+$/.test(code.toString());
}

export function indent(statements: readonly Code[]): Code[] {
  return statements.map((statement) => js`  ${statement}`);
}
