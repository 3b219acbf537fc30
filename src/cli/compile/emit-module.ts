import { TypeframeError } from "../../core/errors.js";
import { expressionOfRowFunction } from "../../dsl/compile.js";
import { PlannedQuery } from "../../dsl/query.js";
import type { Definition } from "./definition.js";
import { emitQuery } from "./emit-query.js";
import { emitRowFunction } from "./emit-row-function.js";
import { moduleText } from "./module-text.js";
import { obstacleInExprs, obstacleInPlan } from "./obstacles.js";
import { literalText, visible } from "./source-text.js";

/** A module that cannot be compiled as it stands. The message names each export that is in the way. */
export class CompileRefusal extends TypeframeError {
  override name = "CompileRefusal";
}

export interface CompiledExport {
  readonly name: string;
  readonly kind: "row function" | "query";
}

export interface EmittedModule {
  readonly text: string;
  readonly compiled: readonly CompiledExport[];
  /** The other exports, which the generated module does not have. */
  readonly skipped: readonly string[];
}

interface Candidate extends CompiledExport {
  readonly obstacle: string | undefined;
  readonly emit: () => Definition;
}

/** @param origin the path of the module that has these exports, from the generated one */
export function emitModule(exports: Readonly<Record<string, unknown>>, origin: string): EmittedModule {
  const names = Object.keys(exports).sort();
  const candidates = names.flatMap((name) => candidateOf(name, exports[name]) ?? []);
  if (candidates.length === 0) {
    throw new CompileRefusal("nothing to compile: export the result of compile(), or a query, by itself");
  }
  const refusals = candidates
    .filter(({ obstacle }) => obstacle !== undefined)
    .map(({ name, kind, obstacle }) => `cannot compile the ${kind} ${literalText(name)}: ${obstacle}`);
  if (refusals.length > 0) throw new CompileRefusal(visible(refusals.join("\n")));

  const definitions = new Map(candidates.map(({ name, emit }) => [name, emit()]));
  return {
    text: moduleText(origin, definitions),
    compiled: candidates.map(({ name, kind }) => ({ name, kind })),
    skipped: names.filter((name) => !definitions.has(name)),
  };
}

function candidateOf(name: string, value: unknown): Candidate | undefined {
  if (value instanceof PlannedQuery) {
    return { name, kind: "query", obstacle: obstacleInPlan(value.plan), emit: () => emitQuery(value.plan) };
  }
  const expr = typeof value === "function" ? expressionOfRowFunction(value) : undefined;
  return (
    expr && {
      name,
      kind: "row function",
      obstacle: obstacleInExprs([expr]),
      emit: () => emitRowFunction(expr),
    }
  );
}
