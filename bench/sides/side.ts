import type { Case } from "../cases/case.js";
import type { Files } from "../data/files.js";
import type { Answer } from "../harness/fingerprint.js";

/** One way for a library to run a case. Every way is checked and timed, and the fastest counts. */
export interface Way<Result = unknown> {
  readonly name: string;
  /** The timed part: it computes the whole result afresh, in the library's own memory. */
  run(): Result | Promise<Result>;
  read(result: Result): Answer;
}

export interface Loaded {
  waysToRun(work: Case): Way[] | Promise<Way[]>;
  close?(): void;
}

/** A library: it loads the tables into memory. */
export type Side = (files: Files) => Promise<Loaded>;

export function mapValues<From, To>(
  record: Record<string, From>,
  convert: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, convert(value)]));
}
