import type ts from "typescript";
import { apiName, isExpression } from "./api.js";
import type { Code } from "./code.js";
import type { Fix } from "./edit.js";
import { faultInFormulas, misspeltName } from "./faults.js";
import { lackedMethod } from "./lacking.js";
import { sentencesIn } from "./sentences.js";
import { nodeAt } from "./syntax.js";

/** A mistake that typeframe's types caught, in typeframe's words. */
export interface Refusal {
  readonly message: string;
  readonly suggestion?: string | undefined;
  /** The word at fault, where the compiler marks more than that. */
  readonly span?: ts.TextSpan | undefined;
  readonly fix?: Fix | undefined;
}

const MOST_SENTENCES = 5;

/** Reads the sentences from a compiler's message, and adds what was probably meant. */
export function refusalsIn(code: Code, fileName: string, span: ts.TextSpan, text: string): Refusal[] {
  const { ts } = code;
  const marked = nodeAt(code.program.getSourceFile(fileName)!, span.start, span.length);
  const sentences = sentencesIn(ts, text).slice(0, MOST_SENTENCES);
  if (sentences.length === 0) {
    const message = lackedMethod(code, marked);
    return message === undefined ? misusedOperator(code, marked) : [{ message }];
  }
  // A type of the project's own may be called `Bad` too.
  if (!ts.findAncestor(marked, (node) => apiName(code, node) !== undefined)) return [];
  // The compiler blames the key of a property for a mistake in its value.
  const node = ts.isObjectLiteralElement(marked.parent) ? marked.parent : marked;
  return sentences.map((sentence) => {
    const fault = faultInFormulas(code, node, sentence) ?? misspeltName(code, node, sentence);
    const isAdvised = fault?.suggestion === undefined || sentence.endsWith(` ${fault.suggestion}`);
    return { ...fault, message: isAdvised ? sentence : `${sentence}; did you mean '${fault.suggestion}'?` };
  });
}

/** All that one message of the compiler says, as one. */
export function explainRefusal(
  code: Code,
  fileName: string,
  span: ts.TextSpan,
  text: string,
): Refusal | undefined {
  const refusals = refusalsIn(code, fileName, span, text);
  return refusals.length > 1 ? { message: refusals.map(({ message }) => message).join("; ") } : refusals[0];
}

function misusedOperator(code: Code, node: ts.Node): Refusal[] {
  const { ts } = code;
  const operation = ts.isBinaryExpression(node) ? node : node.parent;
  if (operation === undefined || !ts.isBinaryExpression(operation)) return [];
  const operator = operation.operatorToken.getText();
  const isBlamed = [operation, operation.left, operation.right].includes(node as ts.Expression);
  if (!isBlamed || !/^(?:[-+*/%^]|\*\*|[<>]=?|[!=]==?|[&|])$/.test(operator)) return [];
  if (![operation.left, operation.right].some((side) => isExpression(code, side))) return [];
  return [
    {
      message: `JavaScript's ${operator} does not work on an expression: use a method, such as .add(), or expr()`,
    },
  ];
}
