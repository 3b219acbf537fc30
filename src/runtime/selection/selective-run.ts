import { withScratch } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { repeated } from "../../core/repeated.js";
import { fieldsBefore, type Plan, type Step } from "../../plan/step.js";
import { definitionOfStep, sidePlansOf } from "../../plan/steps/table.js";
import type { Context } from "../context.js";
import { filterView } from "../steps/filter.js";
import { mayBeSieved, rightGoesFirst, type Weight, weightsOf } from "./join-order.js";
import { type KeyFilter, keyFiltersFrom, route, sievesFor } from "./key-filters.js";
import { sift } from "./sift.js";
import { gather, lasting, type View, viewOf } from "./view.js";
import { joinViews, runOnView } from "./view-steps.js";

/** Side plans call one another no deeper than this, so that the stack suffices for any plan. */
const MOST_NESTING = 32;

/** A step, and what has been learnt for it from the steps after it. */
interface Stage {
  readonly step: Step;
  /** For a join: its right side if that has run, or else the key filters that wait for it. */
  readonly right: View | readonly KeyFilter[];
  /** The key filters that got no further than its result. */
  readonly after: readonly KeyFilter[];
}

/**
 * Runs a plan on large tables so that few rows are touched. Of a join's two sides one runs first, and its keys travel
 * down the other, through other joins and aggregates, to sieve the tables at the bottom. The joins then run in the
 * order in which they were written, on the rows that are left, so the result's order needs no repair.
 */
export class SelectiveRun {
  readonly #context: Context;
  readonly #sources: ReadonlyMap<Plan, Table>;
  readonly #weights = new Map<Plan, Weight[]>();
  readonly #results = new Map<Plan, Table>();

  /** @param sources the table that each plan starts from, with side plans before those that read them */
  constructor(sources: ReadonlyMap<Plan, Table>, context: Context) {
    this.#context = context;
    this.#sources = sources;
    for (const [plan, { height }] of sources) {
      this.#weights.set(
        plan,
        weightsOf(plan, height, (side) => this.#weightOf(side)),
      );
    }
  }

  /** A plan that several steps read runs ahead, once and whole. */
  run(root: Plan): Table {
    const shared = repeated(
      [...this.#sources.keys()].flatMap(sidePlansOf).filter(({ steps }) => steps.length > 0),
    );
    const nestings = new Map<Plan, number>();
    for (const plan of this.#sources.keys()) {
      const nesting = sidePlansOf(plan).reduce((most, side) => Math.max(most, nestings.get(side)! + 1), 0);
      const runsAhead = shared.has(plan) || nesting >= MOST_NESTING;
      if (runsAhead) this.#results.set(plan, this.#table(plan));
      nestings.set(plan, runsAhead ? 0 : nesting);
    }
    return this.#table(root);
  }

  #weightOf(plan: Plan): Weight {
    return this.#weights.get(plan)!.at(-1)!;
  }

  #table(plan: Plan): Table {
    return this.#results.get(plan) ?? this.#run(plan, [], gather);
  }

  #view(plan: Plan, filters: readonly KeyFilter[]): View {
    const result = this.#results.get(plan);
    if (result === undefined) return this.#run(plan, filters, lasting);
    return withScratch(() => lasting(this.#sieved(viewOf(result), filters)));
  }

  /** @param finish is called while the last step's scratch memory is still good */
  #run<Result>(plan: Plan, filters: readonly KeyFilter[], finish: (view: View) => Result): Result {
    const { stages, first } = this.#descend(plan, filters);
    let view = viewOf(this.#sources.get(plan)!);
    let [next, waiting] = [0, first];
    // A filter shares its scratch memory with the step after it, which often leaves no rows to copy.
    const advance = (): View => {
      while (next < stages.length) {
        const stage = stages[next++];
        view = this.#runStage(stage, view, waiting);
        waiting = stage.after;
        if (stage.step.kind !== "filter" || stages[next]?.step.kind === "filter") break;
      }
      return next < stages.length ? view : this.#sieved(view, waiting);
    };
    for (;;) {
      const result = withScratch(() => {
        const advanced = advance();
        if (next === stages.length) return { value: finish(advanced) };
        view = lasting(advanced);
        return null;
      });
      if (result !== null) return result.value;
    }
  }

  /** From the last step to the first: runs the right sides that go first, and carries each key filter down. */
  #descend(plan: Plan, filters: readonly KeyFilter[]): { stages: Stage[]; first: readonly KeyFilter[] } {
    const stages = new Array<Stage>(plan.steps.length);
    let moving = filters;
    for (let index = stages.length - 1; index >= 0; index--) {
      const step = plan.steps[index];
      const { toInput, toSide, staying } = route(moving, step, fieldsBefore(plan, index));
      let right: Stage["right"] = toSide;
      if (
        step.kind === "join" &&
        rightGoesFirst(step, this.#weights.get(plan)![index], this.#weightOf(step.right))
      ) {
        right = this.#view(step.right, toSide);
        toInput.push(...keyFiltersFrom("right", right, step));
      }
      stages[index] = { step, right, after: staying };
      moving = toInput;
    }
    return { stages, first: moving };
  }

  #runStage({ step, right }: Stage, input: View, filters: readonly KeyFilter[]): View {
    const context = this.#context;
    if (step.kind === "filter") return filterView(step, input, sievesFor(filters, input, context), context);
    const view = this.#sieved(input, filters);
    if (step.kind !== "join") {
      const sides = definitionOfStep(step).sides(step);
      return runOnView(
        step,
        view,
        context,
        sides.map(({ plan }) => this.#table(plan)),
      );
    }
    if ("columns" in right) return joinViews(step, view, right, context);
    const fromLeft = mayBeSieved("right", step) ? keyFiltersFrom("left", view, step) : [];
    return joinViews(step, view, this.#view(step.right, [...right, ...fromLeft]), context);
  }

  #sieved(view: View, filters: readonly KeyFilter[]): View {
    return sift(view, sievesFor(filters, view, this.#context), view.fields, this.#context);
  }
}
