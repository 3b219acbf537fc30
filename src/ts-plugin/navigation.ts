import type ts from "typescript";
import { apiName } from "../analysis/api.js";
import type { Code } from "../analysis/code.js";
import { namesAt, propertyAt } from "../analysis/cursor.js";
import { argumentOf } from "../analysis/place.js";
import { type Occurrence, Occurrences } from "../analysis/references/occurrences.js";
import { isShorthand, spanOf, symbolOf } from "../analysis/syntax.js";
import type { Mention } from "../analysis/uses/mentions.js";
import { isRowType } from "../analysis/uses/rows.js";
import type { Request } from "./request.js";

/** The column at a cursor. */
export interface Subject {
  readonly column: string;
  readonly occurrences: Occurrences;
  readonly occurrence: Occurrence;
}

export function subjectAt({ code, file }: Request, position: number): Subject | undefined {
  const property = propertyAt(code, file, position);
  if (property !== undefined && isOfLibrary(code, property)) return undefined;
  for (const column of namesAt(code, file, position)) {
    const occurrences = Occurrences.of(code, column);
    const occurrence = occurrences.at(file, position);
    if (occurrence !== undefined && occurrences.originsOf(occurrence).length > 0)
      return { column, occurrences, occurrence };
  }
  return undefined;
}

/** Whether a property is like the `log` of `console.log`, which is not worth a search. */
function isOfLibrary(code: Code, property: ts.Identifier): boolean {
  if (!code.ts.isPropertyAccessExpression(property.parent)) return false;
  if (isRowType(code, code.checker.getTypeAtLocation(property.parent.expression), property.text))
    return false;
  return symbolOf(code, property)?.declarations?.every((each) => !code.isOwn(each.getSourceFile())) ?? false;
}

/** An editor asks for a definition on the way past, so an ordinary property is left to TypeScript with no search. */
function isOrdinary(code: Code, property: ts.Identifier): boolean {
  const { ts, checker } = code;
  const { parent } = property;
  if (ts.isPropertyAccessExpression(parent) || ts.isBindingElement(parent)) {
    const owner = ts.isBindingElement(parent) ? parent.parent : parent.expression;
    return !isRowType(code, checker.getTypeAtLocation(owner), property.text);
  }
  if (!ts.isPropertyAssignment(parent)) return true;
  const call = argumentOf(code, parent.parent)?.call;
  if (call !== undefined && apiName(code, call) !== undefined) return false;
  const expected = checker.getContextualType(parent.parent);
  return expected === undefined || !isRowType(code, expected, property.text);
}

export function definitionsAt(request: Request, position: number): ts.DefinitionInfoAndBoundSpan | undefined {
  const { code, file } = request;
  const property = propertyAt(code, file, position);
  const subject = property && isOrdinary(code, property) ? undefined : subjectAt(request, position);
  if (subject === undefined) return undefined;
  const { column, occurrences, occurrence } = subject;
  // From a key that makes the column anew, go on to the column that it is made from.
  const nearest = occurrence.holders.flatMap((holder) =>
    occurrences.origins
      .of(holder)
      .map((origin) => occurrences.placeOf(origin))
      .filter((origin) => origin !== occurrence)
      .slice(0, 1),
  );
  const places = nearest.length > 0 ? [...new Set(nearest)] : [occurrence];
  return { textSpan: occurrence.span, definitions: places.map((place) => definitionOf(code, place, column)) };
}

function definitionOf({ ts }: Code, { node, span, spelling }: Mention, name: string): ts.DefinitionInfo {
  const callee = spelling === undefined ? (node as ts.CallExpression).expression : undefined;
  return {
    fileName: node.getSourceFile().fileName,
    textSpan: callee && ts.isPropertyAccessExpression(callee) ? spanOf(callee.name) : span,
    kind: ts.ScriptElementKind.memberVariableElement,
    name,
    containerKind: ts.ScriptElementKind.unknown,
    containerName: "",
  };
}

export function referencesAt(request: Request, position: number): ts.ReferencedSymbol[] | undefined {
  const subject = isOnVariable(request, position) ? undefined : subjectAt(request, position);
  if (subject === undefined) return undefined;
  const { column, occurrences, occurrence } = subject;
  const origins = occurrences.originsOf(occurrence);
  const references = occurrences
    .referencesOf(occurrence)
    .map((place) => ({
      fileName: place.node.getSourceFile().fileName,
      textSpan: place.span,
      isWriteAccess: origins.includes(place),
    }))
    .sort((a, b) => a.fileName.localeCompare(b.fileName) || a.textSpan.start - b.textSpan.start);
  const displayParts = [{ text: `(column) ${column}`, kind: "text" }];
  return [{ definition: { ...definitionOf(request.code, origins[0], column), displayParts }, references }];
}

/** On a shorthand, as in `const { wind } = row`, TypeScript's own rename means the variable. */
export function isOnVariable({ code, file }: Request, position: number): boolean {
  const property = propertyAt(code, file, position);
  return property !== undefined && isShorthand(code.ts, property);
}
