import { describeValue } from "../core/describe-value.js";
import { type Dtype, dtypeInFull, dtypeLabel, type EnumDtype, kindOf } from "../core/dtype.js";
import { DataError, type DataProblem } from "../core/errors.js";
import type { Breach } from "../dsl/schema-breaches.js";
import { tallyOfRules } from "../dsl/schema-enforce.js";
import { escapeControls, placeOf } from "./place.js";
import { typoHint } from "./typos.js";

export type ProblemKind =
  | "missing-column"
  | "extra-column"
  | "wrong-dtype"
  | "null"
  | "unknown-enum-value"
  /** Values that can be read in two ways, such as `03/04/2026`. */
  | "ambiguous"
  /** A row that breaks the format, such as one with too many fields. */
  | "malformed"
  /** A value that fits its dtype but not a rule of the schema, such as zod's `min`. */
  | "refinement";

/** All the problems of one kind in one column, or against one rule. */
export interface Finding {
  readonly kind: ProblemKind;
  readonly column: string | undefined;
  /** The name of the rule, unless it is one of zod's refinements. */
  readonly rule?: string | undefined;
  count: number;
  /** The first several, in the order found. */
  readonly first: DataProblem[];
  /** How often each value outside an enum came. The tally is whole only if it adds up to `count`. */
  readonly tally: Map<string, number>;
}

/** A problem before its file, column and place are put in front of its reason. */
export interface Detail extends Pick<DataProblem, "row" | "line" | "value" | "expected" | "rule"> {
  readonly reason: string;
}

const LISTED = 10;
const LONGEST_DTYPE = 120;
const MOST_TALLIED = 100;
const LONGEST_TALLIED = 200;

/** Counts every problem in a file and keeps the first several of each kind, in bounded memory. */
export class Problems {
  total = 0;
  /** Whether what is one row's fault is kept apart for `onBadRow`, in full, and not counted. */
  readonly setsRowsAside: boolean;
  readonly #setAside: DataProblem[] = [];
  readonly #file: string | undefined;
  readonly #findings = new Map<string | undefined, Map<string, Finding>>();

  constructor(file: string | undefined, setsRowsAside = false) {
    this.#file = file;
    this.setsRowsAside = setsRowsAside;
  }

  /** An empty set of problems like this one, for `absorb` to take over later. */
  fork(): Problems {
    return new Problems(this.#file, this.setsRowsAside);
  }

  /** Records `count` problems. `describe` is called only for one that will be listed. */
  add(kind: ProblemKind, column: string | undefined, describe: () => Detail, count = 1): void {
    const finding = this.#count({ kind, column }, count);
    if (finding.first.length < LISTED) finding.first.push(this.worded(column, describe()));
  }

  /** Records a problem that is the fault of the one row that it names. */
  addOfRow(kind: ProblemKind, column: string | undefined, describe: () => Detail): void {
    if (this.setsRowsAside) this.#setAside.push(this.worded(column, describe()));
    else this.add(kind, column, describe);
  }

  /** Records the rows that break a rule. */
  addBreach({ rule, column, rows }: Breach, describe: (row: number) => Detail): void {
    if (this.setsRowsAside)
      return rows.forEach((row) => this.addOfRow("refinement", column, () => describe(row)));
    const { first } = this.#count({ kind: "refinement", column, rule }, rows.length);
    for (const row of rows.subarray(0, LISTED - first.length)) first.push(this.worded(column, describe(row)));
  }

  /** Records a value, or a null, that does not fit its column's dtype. */
  misfit(
    column: string,
    dtype: Dtype,
    value: unknown,
    at: Pick<Detail, "row" | "line">,
    hint: string | (() => string) = "",
  ): void {
    const isUnknown = kindOf(dtype) === "enum" && typeof value === "string";
    const kind = value === null ? "null" : isUnknown ? "unknown-enum-value" : "wrong-dtype";
    if (isUnknown && !this.setsRowsAside) addToTally(this.#count({ kind, column }, 0), value, 1);
    this.addOfRow(kind, column, () => {
      const full = dtypeInFull(dtype);
      const expected = full.length > LONGEST_DTYPE ? dtypeLabel(dtype) : full;
      const suggestion = isUnknown ? typoHint(value, (dtype as EnumDtype).values) : "";
      const cause = value === null ? "; only a nullable dtype holds null" : suggestion;
      const reason = `expected ${expected}, found ${describeValue(value)}${(typeof hint === "string" ? hint : hint()) || cause}`;
      return { ...at, value, expected, reason };
    });
  }

  /** Takes over the problems of a later part of the file. */
  absorb(later: Problems): void {
    for (const problem of later.#setAside) this.#setAside.push(problem);
    for (const { count, first, tally, ...subject } of later.findings()) {
      const finding = this.#count(subject, count);
      finding.first.push(...first.slice(0, LISTED - finding.first.length));
      for (const [value, times] of tally) addToTally(finding, value, times);
    }
  }

  /** The problems that have been set aside since the last call. */
  takeSetAside(): DataProblem[] {
    return this.#setAside.splice(0);
  }

  findings(): Finding[] {
    return [...this.#findings.values()].flatMap((kinds) => [...kinds.values()]);
  }

  /** Throws one `DataError` that lists the earliest problems, if there are any. */
  throwIfAny(): void {
    if (this.total === 0) return;
    const problems = this.findings()
      .flatMap((finding) => finding.first)
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.row ?? -1) - (b.row ?? -1))
      .slice(0, LISTED);
    const lines = problems.map((problem) => problem.message);
    const unlisted = this.total - problems.length;
    const rules = this.findings().flatMap(({ rule, count }) => (rule === undefined ? [] : { rule, count }));
    const inAll = `${this.total} problems in all${escapeControls(tallyOfRules(rules))}`;
    if (this.total > 1) lines.push(unlisted > 0 ? `and ${unlisted} more: ${inAll}` : inAll);
    const { message: _first, ...place } = problems[0];
    throw new DataError(lines.join("\n"), { ...place, problems, total: this.total });
  }

  /** A problem of this file, which it does not record. */
  worded(column: string | undefined, { reason, ...detail }: Detail): DataProblem {
    const place = { file: this.#file, column, ...detail };
    return { message: escapeControls(placeOf(place) + reason), ...place };
  }

  #count(subject: Pick<Finding, "kind" | "column" | "rule">, count: number): Finding {
    const { kind, column, rule } = subject;
    const key = rule === undefined ? kind : `${kind} ${rule}`;
    const kinds = this.#findings.get(column) ?? new Map<string, Finding>();
    const finding = kinds.get(key) ?? { ...subject, count: 0, first: [], tally: new Map() };
    if (finding.count === 0) this.#findings.set(column, kinds.set(key, finding));
    finding.count += count;
    this.total += count;
    return finding;
  }
}

function addToTally({ tally }: Finding, value: string, times: number): void {
  const hasRoom = tally.size < MOST_TALLIED && value.length <= LONGEST_TALLIED;
  if (hasRoom || tally.has(value)) tally.set(value, (tally.get(value) ?? 0) + times);
}
