import type ts from "typescript";
import { apiName, columnsOf, dtypesOf, namesIn, receiverOf } from "../analysis/api.js";
import type { Code } from "../analysis/code.js";
import { type Column, columnsIn } from "../analysis/dtypes.js";
import { keyFor } from "../analysis/edit.js";
import { inFrameOrder } from "../analysis/order.js";
import { columnsAt } from "../analysis/place.js";
import { nodesIn } from "../analysis/syntax.js";
import type { Request } from "./request.js";

const MOST_IN_A_HINT = 6;

/** The frame, schema or query that a call of typeframe gives, at once or in a promise. */
export interface Result {
  /** Such as `Frame` or `Query`. */
  readonly kind: string;
  readonly isPromised: boolean;
  /** It has none where they are known only at run time. */
  readonly columns: readonly Column[] | undefined;
}

export function resultOf(code: Code, call: ts.CallExpression): Result | undefined {
  const { checker } = code;
  if (apiName(code, call) === undefined) return undefined;
  const given = checker.getTypeAtLocation(call);
  const type = checker.getAwaitedType(given) ?? given;
  const columns = dtypesOf(code, type) ?? columnsOf(code, call);
  if (columns === undefined || type.symbol === undefined) return undefined;
  return {
    kind: type.symbol.name,
    isPromised: type !== given,
    columns: namesIn(columns) && inFrameOrder(code, call, columnsIn(code, columns)),
  };
}

/** After each verb, the columns that it adds, changes and leaves out. */
export function hintsIn({ code, file }: Request, { start, length }: ts.TextSpan): ts.InlayHint[] {
  const { ts } = code;
  const overlaps = (node: ts.Node): boolean => node.pos <= start + length && start <= node.end;
  return [...nodesIn(file, overlaps)].filter(ts.isCallExpression).flatMap((call) => {
    const receiver = receiverOf(ts, call);
    if (receiver === undefined || call.end < start || call.end > start + length) return [];
    const after = resultOf(code, call)?.columns;
    const before = after && columnsAt(code, receiver);
    const text = before && difference(before, after);
    return text ? { text, position: call.end, kind: ts.InlayHintKind.Type, whitespaceBefore: true } : [];
  });
}

function difference(before: readonly Column[], after: readonly Column[]): string {
  const labels = new Map(before.map(({ name, label }) => [name, label]));
  const made = after
    .filter(({ name, label }) => labels.get(name) !== label)
    .map(({ name, label }) => `${labels.has(name) ? "" : "+"}${keyFor(name)}: ${label}`);
  const gone = before.filter(({ name }) => !after.some((kept) => kept.name === name));
  const shown =
    made.length > MOST_IN_A_HINT
      ? [...made.slice(0, MOST_IN_A_HINT), `${made.length - MOST_IN_A_HINT} more`]
      : made;
  const dropped =
    gone.length > MOST_IN_A_HINT / 2
      ? [`−${gone.length} columns`]
      : gone.map(({ name }) => `−${keyFor(name)}`);
  return [...shown, ...dropped].join(", ");
}
