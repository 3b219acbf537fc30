import { ts } from "ts-morph";
import { append } from "../groups.js";
import { apiName, isInTypeframe, receiverOf, signaturesOf } from "../source/api.js";
import { ownFiles } from "../source/projects.js";
import { type FunctionWithBody, hasBody, nodesIn, symbolOf } from "../source/syntax.js";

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
  readonly checker: ts.TypeChecker;
  readonly files: readonly ts.SourceFile[];
  /** The calls of typeframe, each with the name of what it calls. */
  readonly apiCalls = new Map<ts.Node, string>();
  /** For a call expression, the functions whose results it gives. */
  readonly targets = new Map<ts.Node, Call[]>();
  /** For a function, every call of it. */
  readonly callers = new Map<ts.Node, Call[]>();
  /** For a declaration, what is assigned or added to it later. */
  readonly assigned = new Map<ts.Node, ts.Node[]>();

  constructor(program: ts.Program) {
    this.checker = program.getTypeChecker();
    this.files = ownFiles(program).filter((file) => !file.isDeclarationFile);
    for (const node of this.files.flatMap((file) => [...nodesIn(file)])) {
      if (ts.isCallExpression(node) || ts.isNewExpression(node)) this.#addCall(node);
      else if (ts.isBinaryExpression(node) && isAssignment(node)) this.#assign(node.left, node.right);
    }
  }

  #addCall(node: ts.CallExpression | ts.NewExpression): void {
    const [args, receiver] = [node.arguments ?? [], receiverOf(node)];
    const name = apiName(this.checker, node);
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
    if (hasBody(node)) return [node];
    const declared = (symbolOf(this.checker, node)?.declarations ?? []).flatMap((declaration): ts.Node[] => {
      if (ts.isClassLike(declaration)) return declaration.members.filter(ts.isConstructorDeclaration);
      return ts.hasOnlyExpressionInitializer(declaration) && declaration.initializer
        ? [declaration.initializer]
        : [declaration];
    });
    const typed = signaturesOf(this.checker, node).flatMap(({ declaration }) => declaration ?? []);
    return [...new Set([...declared, ...typed])].filter(hasBody).filter((fn) => !isInTypeframe(fn));
  }

  #assign(target: ts.Node, value: ts.Node): void {
    const holder = ts.isElementAccessExpression(target) ? target.expression : target;
    const declaration = symbolOf(this.checker, holder)?.valueDeclaration;
    if (declaration !== undefined) append(this.assigned, declaration, value);
  }
}

function isAssignment({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}
