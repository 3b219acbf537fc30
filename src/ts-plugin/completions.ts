import type ts from "typescript";
import { apiName, columnsOf, receiverOf } from "../analysis/api.js";
import { readsFiles } from "../analysis/arguments.js";
import type { Code } from "../analysis/code.js";
import { textAt } from "../analysis/cursor.js";
import type { Column } from "../analysis/dtypes.js";
import { spelledInFormula } from "../analysis/edit.js";
import { fieldNamesOf, type Offer, offerOf, offersIn, valuesOf } from "../analysis/formula/offers.js";
import { escapedIn, Written } from "../analysis/formula/written.js";
import {
  argumentOf,
  columnsAt,
  firstCallOf,
  holderOfExpression,
  type Place,
  placeOf,
} from "../analysis/place.js";
import { literalOf, memberOf, spanOfName } from "../analysis/syntax.js";
import type { Request } from "./request.js";

/** How an editor shows each kind of offer. It lists them in this order. */
const KINDS = {
  column: "memberVariableElement",
  value: "enumMemberElement",
  option: "memberVariableElement",
  namespace: "moduleElement",
  method: "memberFunctionElement",
  function: "functionElement",
  keyword: "keyword",
} as const satisfies Record<Offer["kind"], keyof typeof ts.ScriptElementKind>;

const RANKS = Object.keys(KINDS);

/** The methods whose text is a value of their receiver. */
const TAKING_VALUES = [
  ".eq",
  ".ne",
  ".eqMissing",
  ".neMissing",
  ".lt",
  ".le",
  ".gt",
  ".ge",
  ".isBetween",
  ".isIn",
  ".fillNull",
  ".list.contains",
];

/** What may stand in a string that names columns or holds a formula. Elsewhere it has no answer. */
export function completionsAt({ code, file }: Request, position: number): ts.CompletionInfo | undefined {
  const text = textAt(code, file, position);
  if (text === undefined) return undefined;
  const place = placeOf(code, text.whole);
  const entries =
    place?.role === "formula" ? inFormula(code, place, text, position) : inString(code, place, text.whole);
  if (entries === undefined) return undefined;
  const flags = { isGlobalCompletion: false, isMemberCompletion: false, isNewIdentifierLocation: false };
  // A dot or a comma may be a part of a name, so it must not accept an offer.
  return { ...flags, entries, defaultCommitCharacters: [] };
}

export function detailsOf({ name, kind, labelDetails }: ts.CompletionEntry): ts.CompletionEntryDetails {
  const text =
    name + (labelDetails?.detail ?? "") + (labelDetails?.description ? `: ${labelDetails.description}` : "");
  return { name, kind, kindModifiers: "", displayParts: [{ text, kind: "text" }] };
}

function inFormula(
  code: Code,
  place: Place,
  { piece, whole }: { piece: ts.Node; whole: ts.Node },
  position: number,
): ts.CompletionEntry[] {
  const formula = new Written(code.ts, whole);
  const { offers, quote, ...range } = offersIn(
    formula.text,
    formula.offsetAt(position),
    columnsFor(code, place, whole) ?? [],
  );
  const span = range.start < range.end ? formula.spanOf(range) : { start: position, length: 0 };
  const host = code.ts.isStringLiteralLike(piece)
    ? piece
    : code.ts.findAncestor(piece, code.ts.isTemplateExpression)!;
  return entriesOf(code, offers, span, ({ name, kind }) =>
    spelledInFormula(host, name, kind === "column", quote),
  );
}

function inString(code: Code, place: Place | undefined, node: ts.Node): ts.CompletionEntry[] | undefined {
  if (!code.ts.isStringLiteralLike(node)) return undefined;
  const offers =
    place && place.role !== "literal" ? columnsFor(code, place, node)?.map(offerOf) : valuesFor(code, node);
  return offers && entriesOf(code, offers, spanOfName(code.ts, node), ({ name }) => escapedIn(node, name));
}

function entriesOf(
  { ts }: Code,
  offers: readonly Offer[],
  replacementSpan: ts.TextSpan,
  spelled: (offer: Offer) => string,
): ts.CompletionEntry[] {
  const digits = String(offers.length).length;
  return offers.map((offer, position) => {
    const { kind, name, detail } = offer;
    const text = spelled(offer);
    // An editor sorts by name whatever has the same sort text.
    const place = kind === "column" || kind === "value" ? String(position).padStart(digits, "0") : "";
    return {
      name,
      kind: ts.ScriptElementKind[KINDS[kind]],
      kindModifiers: "",
      sortText: `${RANKS.indexOf(kind)}${place}`,
      replacementSpan,
      ...(text !== name && { insertText: text, filterText: name }),
      ...(detail !== undefined && { labelDetails: kind === "column" ? { description: detail } : { detail } }),
    };
  });
}

/** An expression that no frame takes yet may be meant for any schema. */
function columnsFor(code: Code, { holder }: Place, node: ts.Node): Column[] | undefined {
  if (holder !== undefined) return columnsOf(code, holder) && (columnsAt(code, holder) ?? []);
  const call = argumentOf(code, node)?.call;
  if (call !== undefined && readsFiles(apiName(code, call)))
    return columnsAt(code, call.arguments[1] && memberOf(code, call.arguments[1], "schema"));
  const file = node.getSourceFile();
  const schemas = code.ownFiles().flatMap((each) => schemasIn(code, each));
  const near = schemas.filter(
    (schema) => schema.getSourceFile() === file || file.text.includes(schema.getText()),
  );
  const columns = (near.length > 0 ? near : schemas).flatMap((schema) =>
    (columnsAt(code, schema) ?? []).map((column) => ({
      ...column,
      label: `${column.label} in ${schema.getText()}`,
    })),
  );
  return [...new Map(columns.map((column) => [column.name, column])).values()];
}

/** The names of the schemas that a file declares at its top level. */
function schemasIn(code: Code, file: ts.SourceFile): ts.Node[] {
  const { ts, checker } = code;
  return file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .filter(({ initializer }) => initializer && /\b(?:schema|fromZod)\(/.test(initializer.getText()))
    .map(({ name }) => name)
    .filter((name) => columnsOf(code, name) && checker.getTypeAtLocation(name).getProperty("fromRows"));
}

/** The values of the enum, or the fields of the struct, in a call such as `col("sky").eq("")`. */
function valuesFor(code: Code, node: ts.Node): Offer[] | undefined {
  const argument = argumentOf(code, node);
  if (argument === undefined || argument.keys.length > 0) return undefined;
  const { call } = argument;
  const method = apiName(code, call) ?? "";
  if (!TAKING_VALUES.includes(method) && method !== ".struct.field") return undefined;
  const receiver = receiverOf(code.ts, call)!;
  const first = firstCallOf(code, receiver);
  // After any other method, the dtype is no longer the column's.
  if (
    first === undefined ||
    (first !== receiver && first.parent !== receiver) ||
    first.arguments.length !== 1
  )
    return undefined;
  const name = apiName(code, first)?.endsWith("col") && literalOf(code, first.arguments[0]);
  const dtype = columnsAt(code, holderOfExpression(code, call))?.find(
    (column) => column.name === name,
  )?.dtype;
  const values = method === ".struct.field" ? fieldNamesOf(dtype) : valuesOf(dtype);
  return values.length > 0 ? values.map((value) => ({ kind: "value", name: value })) : undefined;
}
