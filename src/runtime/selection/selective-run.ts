import { withScratch } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { repeated } from "../../core/repeated.js";
import { fieldsBefore, type Plan, type Step } from "../../plan/step.js";
import { mayBeSieved } from "../../plan/steps/join.js";
import { definitionOfStep, sidePlansOf } from "../../plan/steps/table.js";
import type { Context } from "../context.js";
import { filterView } from "../steps/filter.js";
import { rightGoesFirst, type Weight, weightsOf } from "./join-order.js";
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
  /** The key filters for its input. */
  readonly filters: readonly KeyFilter[];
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
    const { stages, last } = this.#descend(plan, filters);
    const runAll = (group: readonly Stage[], input: View): View =>
      group.reduce((view, stage) => this.#runStage(stage, view), input);
    const groups = sharingScratch(stages);
    const final = groups.pop() ?? [];
    let view = viewOf(this.#sources.get(plan)!);
    for (const group of groups) view = withScratch(() => lasting(runAll(group, view)));
    return withScratch(() => finish(this.#sieved(runAll(final, view), last)));
  }

  /** From the last step to the first: runs the right sides that go first, and carries each key filter down. */
  #descend(plan: Plan, filters: readonly KeyFilter[]): { stages: Stage[]; last: readonly KeyFilter[] } {
    const { steps } = plan;
    const rights = new Array<Stage["right"]>(steps.length);
    /** The key filters that get no further than the input of each step, and then those of the result. */
    const stopped = new Array<readonly KeyFilter[]>(steps.length + 1);
    let moving = filters;
    for (let index = steps.length - 1; index >= 0; index--) {
      const step = steps[index];
      const { toInput, toSide, staying } = route(moving, step, fieldsBefore(plan, index));
      [rights[index], stopped[index + 1], moving] = [toSide, staying, toInput];
      if (
        step.kind === "join" &&
        rightGoesFirst(step, this.#weights.get(plan)![index], this.#weightOf(step.right))
      ) {
        const right = (rights[index] = this.#view(step.right, toSide));
        toInput.push(...keyFiltersFrom("right", right, step));
      }
    }
    stopped[0] = moving;
    return {
      stages: steps.map((step, i) => ({ step, right: rights[i], filters: stopped[i] })),
      last: stopped[steps.length],
    };
  }

  #runStage({ step, right, filters }: Stage, input: View): View {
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

/** A filter shares its scratch memory with the step that reads its rows, which often leaves none to copy. */
function sharingScratch(stages: readonly Stage[]): Stage[][] {
  const groups: Stage[][] = [];
  stages.forEach((stage, i) => {
    if (stages[i - 1]?.step.kind === "filter" && stage.step.kind !== "filter") groups.at(-1)!.push(stage);
    else groups.push([stage]);
  });
  return groups;
}
