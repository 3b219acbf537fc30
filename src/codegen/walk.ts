import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import type { Statement } from "./statement.js";

type Change = (code: Code) => Code;

/** A node with each of its children changed. This is the one place that knows what a node's children are. */
export function mapChildren(code: Code, change: Change): Code {
  switch (code.kind) {
    case "literal":
    case "truth":
    case "variable":
    case "helper":
      return code;
    case "not":
      return js.not(change(code.operand));
    case "unary":
    case "typed":
    case "fromFlag":
    case "fromBoolean":
      return { ...code, operand: change(code.operand) };
    case "binary":
    case "logic":
    case "builtin":
    case "list":
      return { ...code, operands: code.operands.map(change) };
    case "comparison":
      return { ...code, left: change(code.left), right: change(code.right) };
    case "pick":
      return { ...code, test: change(code.test), ifTrue: change(code.ifTrue), ifFalse: change(code.ifFalse) };
    case "call":
      return { ...code, callee: change(code.callee), operands: code.operands.map(change) };
    case "member":
      return { ...code, object: change(code.object) };
    case "element":
      return { ...code, object: change(code.object), index: change(code.index) };
  }
}

export function forEachNode(root: Code, visit: (code: Code) => void): void {
  visit(root);
  mapChildren(root, (child) => {
    forEachNode(child, visit);
    return child;
  });
}

/** A statement with each expression that it reads changed. */
export function mapExpressions(statement: Statement, change: Change): Statement {
  switch (statement.kind) {
    case "declare":
    case "run":
    case "return":
      return { ...statement, value: change(statement.value) };
    case "assign":
      return {
        ...statement,
        assignments: statement.assignments.map(([to, value]) => [change(to), change(value)]),
      };
    case "if":
      return { ...statement, test: change(statement.test), then: mapExpressions(statement.then, change) };
    case "loop":
      return { ...statement, body: statement.body.map((inner) => mapExpressions(inner, change)) };
  }
}
