import { ComputeError, DataError } from "../../core/errors.js";
import type { Checked } from "../../plan/checked.js";
import { callsOf, columnsOf } from "../../plan/expressions.js";
import type { ExternalSource, Plan, Step } from "../../plan/step.js";
import { evaluationsOf, mapSidePlans, sidePlansOf } from "../../plan/steps/table.js";
import { markFailure } from "../failure.js";
import type { SqlOrigin } from "../origin.js";
import { clause, joined, name, raw, type Sql, sql } from "../sql.js";
import { cases, iff, or, TRUE } from "../syntax.js";
import type { Doubt } from "./doubts.js";
import type { Engine } from "./driver.js";
import { columnLabel } from "./fit.js";
import { type DatabaseOrigin, type Inspection, type Reading, STORED } from "./readings.js";

// A null in a column that is declared to have none would drop out of a filter or a sum unseen, so checking the result
// is not enough. Where the catalog leaves such a doubt, the statement fails on a row that bears it out. But such a
// guard hides its column from indexes, so a column that picks rows is left bare, and a probe looks for the row first.

/** A doubt about one source. */
export interface Suspicion {
  readonly doubt: Doubt;
  readonly origin: DatabaseOrigin;
}

/** A query for the positions among `suspicions` of those that a row bears out. */
export interface Probe {
  readonly query: Sql;
  readonly suspicions: readonly Suspicion[];
}

export interface GuardedPlan {
  readonly plan: Plan;
  readonly probe: Probe | null;
  /** What to throw for an error of its statement, which may be a guard's. */
  explain(error: unknown): unknown;
}

export function plansIn(plan: Plan): Plan[] {
  return [...new Set([plan, ...sidePlansOf(plan).flatMap(plansIn)])];
}

export function originsOf(plan: Plan): DatabaseOrigin[] {
  const origins = plansIn(plan).flatMap(({ source }) => (source.kind === "external" ? [source.origin] : []));
  return [...new Set(origins)] as DatabaseOrigin[];
}

export function misfitError({ doubt, origin }: Suspicion): DataError {
  const advice = doubt.kind === "null" ? ", but is not nullable" : "";
  const message = `${origin.label}: ${columnLabel(doubt.path)} has ${doubt.words}${advice}`;
  return new DataError(message, { column: doubt.path.join(".") });
}

/** The plan, reading each source that has been inspected as its catalog requires. */
export function guardPlan(whole: Plan, engine: Engine): GuardedPlan {
  const steps = plansIn(whole).flatMap((plan) => plan.steps);
  // Names are matched across the whole plan. A wrong guess about `picking` costs time, and changes no result.
  const picking = columnsOf(steps.flatMap(pickingExprs));
  const computed = columnsOf(callsOf(steps.flatMap(evaluationsOf).flat()));
  let isChanged = false;
  const guarded: Suspicion[] = [];
  const probed = new Map<Doubt, Suspicion>();

  function defenceAgainst(
    { harm, showsInStatistics, path }: Doubt,
    origin: DatabaseOrigin,
  ): "guard" | "probe" | null {
    if (harm === "none") return null;
    if (origin.known!.isText) return "guard";
    if (engine.keepsStatistics && showsInStatistics) return "probe";
    const picks = picking.has(path[0]) || (Array.isArray(origin.order) && origin.order.includes(path[0]));
    if (picks) return harm === "wrong" ? "probe" : null;
    return harm !== "parts" || computed.has(path[0]) ? "guard" : null;
  }

  function read(reading: Reading, origin: DatabaseOrigin): Reading {
    const failures = reading.doubts.flatMap((doubt) => {
      const defence = defenceAgainst(doubt, origin);
      if (defence === "probe") probed.set(doubt, { doubt, origin });
      if (defence !== "guard") return [];
      const message = raw(`'${markFailure(`misfit ${guarded.push({ doubt, origin }) - 1}`)}'`);
      return [[doubt.test, engine.dialect.fail(message, engine.dialect.types.typeOf("bool"))] as const];
    });
    if (failures.length === 0) return reading;
    return { ...reading, value: iff(cases(failures, TRUE), reading.value), isBare: false };
  }

  function guardSource(source: ExternalSource): ExternalSource {
    const origin = source.origin as DatabaseOrigin;
    if (origin.known === undefined) return source;
    const names = new Set([...source.fields.keys(), ...(Array.isArray(origin.order) ? origin.order : [])]);
    const readings = new Map(
      [...names].map((column) => [column, read(origin.known!.readings.get(column)!, origin)]),
    );
    const reading = originReading(origin, origin.known, readings);
    isChanged ||= reading !== origin;
    return { ...source, origin: reading };
  }

  const done = new Map<Plan, Plan>();
  function visit(plan: Plan): Plan {
    if (!done.has(plan)) {
      const source = plan.source.kind === "external" ? guardSource(plan.source) : plan.source;
      done.set(plan, { source, steps: plan.steps.map((step) => mapSidePlans(step, visit)) });
    }
    return done.get(plan)!;
  }

  const plan = visit(whole);
  return {
    plan: isChanged ? plan : whole,
    probe: probed.size === 0 ? null : probeFor([...probed.values()], engine),
    explain(error) {
      const index = error instanceof ComputeError ? /\bmisfit (\d+)$/.exec(error.message)?.[1] : undefined;
      return index !== undefined && index in guarded ? misfitError(guarded[Number(index)]) : error;
    },
  };
}

function pickingExprs(step: Step): Checked[] {
  return ["filter", "join", "joinAsof", "sort"].includes(step.kind) ? evaluationsOf(step).flat() : [];
}

function originReading(
  origin: DatabaseOrigin,
  { from }: Inspection,
  readings: ReadonlyMap<string, Reading>,
): SqlOrigin {
  const held = new Set([...readings].filter(([, { form }]) => form === "held").map(([column]) => column));
  if ([...readings.values()].every(({ isBare }) => isBare)) {
    if (!("table" in origin.relation)) return { ...origin, held, relation: { from } };
    return held.size === 0 ? origin : { ...origin, held };
  }
  const columns = Array.from(readings, ([column, { value }]) => clause(value, "AS", name(column)));
  const query = clause("SELECT", joined(columns, ", "), "FROM", from, `AS ${STORED}`);
  return { ...origin, held, relation: { from: sql`(${query})` } };
}

/**
 * An index, or the statistics of each part of a file, can answer only one doubt at a time. Those of a whole table
 * answer all at once, in a query that is much quicker to plan.
 */
function probeFor(suspicions: readonly Suspicion[], engine: Engine): Probe {
  const groups = new Map<unknown, Suspicion[]>();
  for (const suspicion of suspicions) {
    const key = engine.keepsStatistics && "table" in suspicion.origin.relation ? suspicion.origin : suspicion;
    groups.set(key, [...(groups.get(key) ?? []), suspicion]);
  }
  const queries = Array.from(groups.values(), (group) => {
    const arms = group.map((each) => [each.doubt.test, raw(String(suspicions.indexOf(each)))] as const);
    const from = clause("FROM", group[0].origin.known!.from, `AS ${STORED}`);
    return sql`(${clause("SELECT", cases(arms), from, "WHERE", or(...arms.map(([test]) => test)), "LIMIT 1")})`;
  });
  return { query: joined(queries, " UNION ALL "), suspicions };
}
