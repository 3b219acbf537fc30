import type ts from "typescript";
import { apiName } from "../analysis/api.js";
import { NAMING_BY_KEY } from "../analysis/arguments.js";
import { argumentOf } from "../analysis/place.js";
import { quoted } from "../analysis/references/quote.js";
import { renameOf } from "../analysis/references/rename.js";
import { nodeAt } from "../analysis/syntax.js";
import { append } from "../core/groups.js";
import { subjectAt } from "./navigation.js";
import { propertiesLike } from "./rename.js";
import type { Request } from "./request.js";

export const QUOTING = {
  name: "typeframe-quote-column",
  description: "Quote this column's name everywhere",
  kind: "refactor.rewrite.column",
};

/** Writes the column as a string wherever it stands bare, so that a rename can give it any name. */
export function quotingAt(request: Request, position: number): ts.RefactorEditInfo | undefined {
  const subject = subjectAt(request, position);
  if (subject === undefined) return undefined;
  const { places, followers } = renameOf(subject.occurrences, subject.occurrence);
  const columns = [
    { name: subject.column, places: [...places, ...propertiesLike(request, places)] },
    ...followers,
  ];
  const byFile = new Map<string, ts.TextChange[]>();
  for (const { name, places } of columns) {
    for (const place of places) {
      const [file, change] = [place.node.getSourceFile(), quoted(request.code.ts, place, name)];
      if (change !== undefined && request.code.isOwn(file)) append(byFile, file.fileName, change);
    }
  }
  return { edits: Array.from(byFile, ([fileName, textChanges]) => ({ fileName, textChanges })) };
}

/** An editor asks at every move of the cursor, so there is a search only when the user has asked. */
export function offersQuoting(request: Request, position: number, isAskedFor: boolean): boolean {
  return isColumnKey(request, position) || (isAskedFor && subjectAt(request, position) !== undefined);
}

function isColumnKey({ code, file }: Request, position: number): boolean {
  const { ts } = code;
  const key = nodeAt(file, position);
  if (!ts.isIdentifier(key) || !ts.isPropertyAssignment(key.parent) || key.parent.name !== key) return false;
  const argument = argumentOf(code, key.parent.parent);
  return argument?.keys.length === 0 && NAMING_BY_KEY.includes(apiName(code, argument.call) ?? "");
}
