import type ts from "typescript";
import * as messages from "../core/messages.js";
import { nearestName } from "../core/nearest.js";
import { apiName, columnsOf, namesIn, receiverOf } from "./api.js";
import type { Code, Compiler } from "./code.js";
import { sentencesIn } from "./sentences.js";
import { keyOf, nodesIn, wordOffsets } from "./syntax.js";

/** A mistake that typeframe's types caught, in typeframe's words. */
export interface Refusal {
  readonly message: string;
  readonly suggestion?: string | undefined;
  /** The misspelt name, where the compiler marks more than that. */
  readonly span?: ts.TextSpan | undefined;
}

const MOST_SENTENCES = 5;

/** Reads the sentence from a compiler's message that was not truncated, and adds what was probably meant. */
export function explainRefusal(
  code: Code,
  fileName: string,
  span: ts.TextSpan,
  text: string,
): Refusal | undefined {
  const { ts } = code;
  const node = nodeAt(code.program.getSourceFile(fileName)!, span);
  const sentences = sentencesIn(ts, text);
  if (sentences.length === 0) return misusedOperator(code, node);
  if (sentences.length > 1) return { message: sentences.slice(0, MOST_SENTENCES).join("; ") };
  // The compiler blames the key of a property for a mistake in its value.
  return withSuggestion(
    code,
    node.parent && ts.isPropertyAssignment(node.parent) ? node.parent : node,
    sentences[0],
  );
}

function nodeAt(file: ts.SourceFile, { start, length }: ts.TextSpan): ts.Node {
  const covers = (node: ts.Node): boolean => node.pos <= start && start + length <= node.end;
  return [...nodesIn(file, covers)].findLast(covers) ?? file;
}

function misusedOperator(code: Code, node: ts.Node): Refusal | undefined {
  const { ts, checker } = code;
  const operation = ts.isBinaryExpression(node) ? node : node.parent;
  if (operation === undefined || !ts.isBinaryExpression(operation)) return undefined;
  const operator = operation.operatorToken.getText();
  const hasExpression = [operation.left, operation.right].some((side) => {
    const { symbol } = checker.getTypeAtLocation(side);
    return code.isDeclaredByTypeframe(symbol) && symbol.name === "Expr";
  });
  const isBlamed = [operation, operation.left, operation.right].includes(node as ts.Expression);
  if (!hasExpression || !isBlamed || !/^(?:[-+*/%^]|\*\*|[<>]=?|[!=]==?|[&|])$/.test(operator))
    return undefined;
  return {
    message: `JavaScript's ${operator} does not work on an expression: use a method, such as .add(), or expr()`,
  };
}

function withSuggestion(code: Code, node: ts.Node, sentence: string): Refusal {
  const { ts } = code;
  const column = subjectOf(sentence, messages.unknownColumn) ?? subjectOf(sentence, messages.missingColumn);
  const name = column ?? subjectOf(sentence, messages.notInEnum);
  if (name === undefined) return { message: sentence };
  const schemas = [...schemasAround(code, node)];
  const candidates =
    column === undefined
      ? dtypesNear(code, schemas, node).flatMap((dtype) => enumValuesOf(code, dtype))
      : schemas.map(namesIn).find((names) => names?.includes(column) === false);
  const suggestion = nearestName(name, candidates ?? []);
  const message = suggestion === undefined ? sentence : `${sentence}; did you mean '${suggestion}'?`;
  return { message, suggestion, span: spanOf(ts, name, node) };
}

/** What stands in `sentence` for the one `{}` of `template`. */
function subjectOf(sentence: string, template: string): string | undefined {
  const [before, after] = template.split("{}");
  const matches = sentence.startsWith(before) && sentence.endsWith(after);
  return matches ? sentence.slice(before.length, sentence.length - after.length) : undefined;
}

/** The columns that `node` is checked against, by each of the calls that it is an argument of, from the inside out. */
function* schemasAround(code: Code, node: ts.Node): Generator<ts.Type> {
  const { ts } = code;
  let option: string | undefined;
  for (let inner = node; inner.parent !== undefined; inner = inner.parent) {
    const call = inner.parent;
    if (ts.isPropertyAssignment(inner)) option = keyOf(code, inner.name);
    if (!ts.isCallExpression(call) || inner === call.expression) continue;
    const name = apiName(code, call);
    if (name === undefined) continue;
    const [first] = call.arguments;
    const checksFirst = name === "compile" || name === "run" || (name === "join" && option === "rightOn");
    for (const holder of checksFirst ? [first] : [call.expression, receiverOf(ts, call), first]) {
      const columns = holder && columnsOf(code, holder);
      if (columns !== undefined) yield columns;
    }
  }
}

/** The dtypes of the columns that the code at `node` names, and of the bound expression that it is an operand of. */
function dtypesNear(code: Code, schemas: readonly ts.Type[], node: ts.Node): ts.Type[] {
  const { ts, checker } = code;
  const text = node.getText();
  const named = schemas
    .flatMap((columns) => columns.getProperties())
    .filter(({ name }) => text.includes(name));
  const call = ts.findAncestor(node.parent, ts.isCallExpression);
  const receiver = call && receiverOf(ts, call);
  const [known] = receiver ? argumentsOf(code, checker.getTypeAtLocation(receiver)) : [];
  return [...named, known?.getProperty("dtype") ?? []]
    .flat()
    .map((symbol) => checker.getTypeOfSymbol(symbol));
}

function enumValuesOf(code: Code, dtype: ts.Type): string[] {
  const { checker } = code;
  const values = dtype.getProperty("values");
  const members = values ? argumentsOf(code, checker.getTypeOfSymbol(values)) : [];
  return members.flatMap((member) => (member.isStringLiteral() ? member.value : []));
}

function argumentsOf(code: Code, type: ts.Type): readonly ts.Type[] {
  const { ts, checker } = code;
  const isReference = ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0;
  return isReference ? checker.getTypeArguments(type as ts.TypeReference) : [];
}

function spanOf(ts: Compiler, name: string, node: ts.Node): ts.TextSpan | undefined {
  const literals = [...nodesIn(node)].filter(ts.isStringLiteralLike);
  const literal =
    literals.find(({ text }) => text === name) ?? literals.find(({ text }) => text.includes(name));
  const offset = literal && wordOffsets(literal.getText(), name)[0];
  return offset === undefined ? undefined : { start: literal!.getStart() + offset, length: name.length };
}
