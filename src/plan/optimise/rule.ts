import type { Plan } from "../step.js";

/** Side plans that several steps use. Nothing is pushed into them, so that each still runs once. */
export type SharedPlans = ReadonlySet<Plan>;

/** One rewriting of a plan's own steps. It may add steps to the end of its side plans. */
export type Rewrite = (plan: Plan, shared: SharedPlans) => Plan;
