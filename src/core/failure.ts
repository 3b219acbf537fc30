import { describeValue } from "./describe-value.js";
import { ComputeError } from "./errors.js";
import { toInteger } from "./scalar.js";

/** A result that does not exist. It spreads as a value, and becomes an error only if an output needs it. */
export class Failure {
  /** Each `{}` takes one of the `values`. */
  readonly problem: string;
  readonly values: readonly unknown[];
  readonly cause: unknown;
  /** The expression that failed: a checked node, or in a row function its text. */
  site: unknown;
  row: number | undefined;

  constructor(problem: string, values: readonly unknown[], cause?: unknown) {
    this.problem = problem;
    this.values = values;
    this.cause = cause;
  }
}

export function isFailure(outcome: unknown): outcome is Failure {
  return outcome instanceof Failure;
}

export function blame(site: unknown, failure: Failure): Failure {
  failure.site ??= site;
  return failure;
}

export function atRow(failure: Failure, row: number | undefined): Failure {
  failure.row = row;
  return failure;
}

export function fail(site: unknown, problem: string, ...values: unknown[]): Failure {
  return blame(site, new Failure(problem, values));
}

const narrowed = (value: unknown): unknown => (typeof value === "bigint" ? toInteger(value) : value);

/** What went wrong, without where. */
export function sentenceOf({ problem, values }: Failure): string {
  let next = 0;
  return problem.replaceAll("{}", (braces) => {
    if (next === values.length) return braces;
    const value = narrowed(values[next++]);
    return typeof value === "bigint" ? String(value) : describeValue(value);
  });
}

/** @param expression the text of the failure's site */
export function raise(failure: Failure, expression = failure.site as string): never {
  const { values, cause, row } = failure;
  const place = row === undefined ? expression : `${expression}, row ${row}`;
  throw new ComputeError(`${place}: ${sentenceOf(failure)}`, {
    expression,
    row,
    value: narrowed(values[0]),
    cause,
  });
}
