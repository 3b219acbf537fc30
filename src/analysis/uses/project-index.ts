import type ts from "typescript";
import { append } from "../../core/groups.js";
import { apiName, receiverOf, signaturesOf } from "../api.js";
import type { Code, Compiler } from "../code.js";
import { type FunctionWithBody, hasBody, nodesIn, symbolOf } from "../syntax.js";

/** A call of one of the project's functions, directly or as a callback. */
export interface Call {
  readonly fn: FunctionWithBody;
  readonly args: readonly ts.Node[];
}

/** The methods that put their arguments into a collection. */
const ADDERS = new Set(["push", "unshift", "add", "set"]);
/** The methods whose callback takes two items. */
const COMPARERS = new Set(["sort", "toSorted"]);

/** What one pass over a project's code finds, so that values can be traced backwards. */
export class ProjectIndex {
  /** Everything in the files, in order. */
  readonly nodes: readonly ts.Node[];
  /** The calls of typeframe, each with the name of what it calls. */
  readonly apiCalls = new Map<ts.Node, string>();
  /** For a call expression, the functions whose results it gives. */
  readonly targets = new Map<ts.Node, Call[]>();
  /** For a function, every call of it. */
  readonly callers = new Map<ts.Node, Call[]>();
  /** For a declaration, what is assigned or added to it later. */
  readonly assigned = new Map<ts.Node, ts.Node[]>();

  constructor(
    readonly code: Code,
    files: readonly ts.SourceFile[] = code.ownFiles().filter((file) => !file.isDeclarationFile),
  ) {
    const { ts } = code;
    this.nodes = files.flatMap((file) => [...nodesIn(file)]);
    for (const node of this.nodes) {
      if (ts.isCallExpression(node) || ts.isNewExpression(node)) this.#addCall(node);
      else if (ts.isBinaryExpression(node) && isAssignment(ts, node)) this.#assign(node.left, node.right);
    }
  }

  #addCall(node: ts.CallExpression | ts.NewExpression): void {
    const { code } = this;
    const { ts } = code;
    code.stopIfCancelled();
    const [args, receiver] = [node.arguments ?? [], receiverOf(ts, node)];
    const name = apiName(code, node);
    if (name !== undefined) this.apiCalls.set(node, name);
    if (name === "pipe" && receiver && args[0])
      return this.#link(node, args[0], [receiver, ...args.slice(1)]);
    this.#link(node, node.expression, args);
    if (this.targets.has(node)) return;

    // A library's method shows its callback the receiver or a part of it, as `map` and the verbs do.
    const method = ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : "";
    const shown = name === "compile" ? args[0] : receiver;
    if (shown === undefined) return;
    for (const arg of args) {
      const given =
        method === "reduce" ? [args.at(-1)!, shown] : COMPARERS.has(method) ? [shown, shown] : [shown];
      for (const fn of this.#functionsOf(arg)) append(this.callers, fn, { fn, args: given });
    }
    if (ADDERS.has(method) && args.length > 0)
      for (const arg of method === "set" ? args.slice(1) : args) this.#assign(shown, arg);
  }

  #link(node: ts.Node, callee: ts.Node, args: readonly ts.Node[]): void {
    for (const fn of this.#functionsOf(callee)) {
      const call = { fn, args };
      append(this.targets, node, call);
      append(this.callers, fn, call);
    }
  }

  #functionsOf(node: ts.Node): FunctionWithBody[] {
    const { code } = this;
    const { ts } = code;
    if (hasBody(ts, node)) return [node];
    const declared = (symbolOf(code, node)?.declarations ?? []).flatMap((declaration): ts.Node[] => {
      if (ts.isClassLike(declaration)) return declaration.members.filter(ts.isConstructorDeclaration);
      return ts.hasOnlyExpressionInitializer(declaration) && declaration.initializer
        ? [declaration.initializer]
        : [declaration];
    });
    const typed = signaturesOf(code, node).flatMap(({ declaration }) => declaration ?? []);
    return [...new Set([...declared, ...typed])]
      .filter((fn) => hasBody(ts, fn))
      .filter((fn) => !code.isInTypeframe(fn));
  }

  #assign(target: ts.Node, value: ts.Node): void {
    const { code } = this;
    const { ts } = code;
    const holder = ts.isElementAccessExpression(target) ? target.expression : target;
    const declaration = symbolOf(code, holder)?.valueDeclaration;
    if (declaration !== undefined) append(this.assigned, declaration, value);
  }
}

function isAssignment(ts: Compiler, { operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}
