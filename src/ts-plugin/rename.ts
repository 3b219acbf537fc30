import type ts from "typescript";
import { apiName } from "../analysis/api.js";
import { argumentOf } from "../analysis/place.js";
import { changeOf } from "../analysis/references/change.js";
import { renameOf } from "../analysis/references/rename.js";
import { nodeAt } from "../analysis/syntax.js";
import { type Mention, spelledBy } from "../analysis/uses/mentions.js";
import { isOnVariable, type Subject, subjectAt } from "./navigation.js";
import type { Request } from "./request.js";

function renamedAt(request: Request, position: number): Subject | undefined {
  return isOnVariable(request, position) ? undefined : subjectAt(request, position);
}

export function renameInfoAt(request: Request, position: number): ts.RenameInfo | undefined {
  const subject = renamedAt(request, position);
  if (subject === undefined) return undefined;
  const { column, occurrences, occurrence } = subject;
  const { obstacle } = renameOf(occurrences, occurrence);
  if (obstacle !== undefined)
    return {
      canRename: false,
      localizedErrorMessage: `The column '${column}' cannot be renamed: ${obstacle}.`,
    };
  const kind = request.code.ts.ScriptElementKind.memberVariableElement;
  return {
    canRename: true,
    displayName: column,
    fullDisplayName: column,
    kind,
    kindModifiers: "",
    triggerSpan: occurrence.span,
  };
}

export function renameLocationsAt(request: Request, position: number): ts.RenameLocation[] | undefined {
  const subject = renamedAt(request, position);
  if (subject === undefined) return undefined;
  const { places, changes, obstacle } = renameOf(subject.occurrences, subject.occurrence);
  if (obstacle !== undefined) return [];
  const others = propertiesLike(request, places).map((place) =>
    changeOf(request.code, place, subject.column),
  );
  return [...changes, ...others].map(({ file, span, before, after }) => ({
    fileName: file.fileName,
    textSpan: span,
    ...(before && { prefixText: before }),
    ...(after && { suffixText: after }),
  }));
}

/** The further uses of those places that are ordinary properties too, such as an interface's. TypeScript knows them. */
export function propertiesLike({ code, service }: Request, places: readonly Mention[]): Mention[] {
  const { ts, program } = code;
  const known = new Set(places.map(({ node }) => node));
  const asked = new Set<ts.Node>();
  const further: Mention[] = [];
  for (const { node, span } of places) {
    const { parent } = node;
    const isDeclared =
      (ts.isObjectLiteralElement(parent) ||
        ts.isPropertySignature(parent) ||
        ts.isPropertyDeclaration(parent)) &&
      parent.name === node;
    const call = ts.isObjectLiteralElement(parent) ? argumentOf(code, parent.parent)?.call : undefined;
    if (!isDeclared || asked.has(node) || (call !== undefined && apiName(code, call) !== undefined)) continue;
    const preferences = { providePrefixAndSuffixTextForRename: true };
    // From a shorthand, TypeScript would rename the variable.
    if (ts.isShorthandPropertyAssignment(parent)) continue;
    for (const { fileName, textSpan } of service.findRenameLocations(
      node.getSourceFile().fileName,
      span.start,
      false,
      false,
      preferences,
    ) ?? []) {
      const found = nodeAt(program.getSourceFile(fileName)!, textSpan.start, textSpan.length);
      asked.add(found);
      if (!known.has(found) && code.isOwn(found.getSourceFile())) further.push(spelledBy(ts, found));
      known.add(found);
    }
  }
  return further;
}
