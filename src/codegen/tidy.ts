import type { Code } from "../rowwise/template/code.js";
import type { Statement } from "./statement.js";
import { forEachNode, mapChildren, mapExpressions } from "./walk.js";

// Passes for code that people and type checkers read. The host's compiler needs neither.

/** How often each variable is read. */
export type Reads = Map<Code, number>;

/** Drops the variables that nothing reads. It adds what the other statements read to `reads`. */
export function withoutUnread(statements: readonly Statement[], reads: Reads): Statement[] {
  const note = (code: Code): void => {
    if (code.kind === "variable") reads.set(code, (reads.get(code) ?? 0) + 1);
  };
  const kept: Statement[] = [];
  // A variable is declared before it is read, so one pass from the end finds them all.
  for (const statement of statements.toReversed()) {
    if (statement.kind === "loop") {
      note(statement.length);
      kept.push({ ...statement, body: withoutUnread(statement.body, reads) });
    } else if (statement.kind !== "declare" || statement.role === "effect" || reads.has(statement.variable)) {
      mapExpressions(statement, (code) => {
        forEachNode(code, note);
        return code;
      });
      kept.push(statement);
    }
  }
  return kept.reverse();
}

/** A larger expression keeps its name, so that lines stay short. */
const MOST_INLINED_NODES = 12;

/** Writes each temporary that is read once where it is read. */
export function withoutTemporaries(statements: readonly Statement[], reads: Reads): Statement[] {
  const last = statements.at(-1);
  const returned = last?.kind === "return" ? last.value : null;
  const inlined = new Map<Code, Code>();
  const declared = new Map<Code, Code>();
  const substitute = (code: Code): Code =>
    inlined.get(code) ?? withoutRepeatedPick(mapChildren(code, substitute), declared);
  return statements.flatMap((original): Statement[] => {
    const statement = mapExpressions(original, substitute);
    if (statement.kind !== "declare") return [statement];
    const { variable, value, role } = statement;
    declared.set(variable, value);
    if (role !== "temporary") return [statement];
    const isWorthAName =
      reads.get(variable) !== 1 || (variable !== returned && sizeOf(value) > MOST_INLINED_NODES);
    if (isWorthAName) return [statement];
    inlined.set(variable, value);
    return [];
  });
}

/** `hasQty ? qty : 0` is just `qty`, where that was declared as `hasQty ? … : 0`. */
function withoutRepeatedPick(code: Code, declared: ReadonlyMap<Code, Code>): Code {
  if (code.kind !== "pick") return code;
  const earlier = declared.get(code.ifTrue);
  if (earlier?.kind !== "pick" || earlier.test !== code.test) return code;
  const [before, now] = [earlier.ifFalse, code.ifFalse];
  const isSame = before.kind === "literal" && now.kind === "literal" && Object.is(before.value, now.value);
  return isSame ? code.ifTrue : code;
}

function sizeOf(code: Code): number {
  let nodes = 0;
  forEachNode(code, () => nodes++);
  return nodes;
}
