/** The base of every error that typeframe throws. */
export class TypeframeError extends Error {
  override name = "TypeframeError";
}

/** A mistake that the compiler would have refused. It is raised before any data is touched. */
export class SchemaError extends TypeframeError {
  override name = "SchemaError";
}

/** One place where input does not fit. Each field is present when it applies. */
export interface DataProblem {
  readonly message: string;
  readonly file?: string | undefined;
  readonly column?: string | undefined;
  /** Counted from 0. */
  readonly row?: number | undefined;
  /** The line of a text file, counted from 1. */
  readonly line?: number | undefined;
  readonly value?: unknown;
  /** The dtype that the value had to fit. */
  readonly expected?: string | undefined;
  /** The name of the rule that the row breaks. */
  readonly rule?: string | undefined;
}

/** Where a `DataError` arose and, when there were several problems, the first few and their total. */
export interface DataErrorDetails extends Omit<DataProblem, "message"> {
  readonly problems?: readonly DataProblem[] | undefined;
  readonly total?: number | undefined;
  readonly cause?: unknown;
}

/** Input that does not fit its schema or its format. The fields describe the first problem. */
export class DataError extends TypeframeError implements DataProblem {
  override name = "DataError";
  declare readonly file: string | undefined;
  declare readonly column: string | undefined;
  /** Counted from 0. */
  declare readonly row: number | undefined;
  /** The line of a text file, counted from 1. */
  declare readonly line: number | undefined;
  declare readonly value: unknown;
  /** The dtype that the value had to fit. */
  declare readonly expected: string | undefined;
  /** The name of the rule that the row breaks. */
  declare readonly rule: string | undefined;
  /** The first several problems. */
  declare readonly problems: readonly DataProblem[];
  /** How many problems were found, listed or not. */
  declare readonly total: number;

  constructor(message: string, { problems, total, cause, ...place }: DataErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    problems ??= [{ message, ...place }];
    Object.assign(this, place, { problems, total: total ?? problems.length });
  }
}

/** Where a `ComputeError` arose. */
export interface ComputeErrorDetails {
  readonly expression?: string | undefined;
  readonly row?: number | undefined;
  readonly value?: unknown;
  readonly cause?: unknown;
}

/** A computation with no true result, such as an integer overflow or a strict cast that fails. */
export class ComputeError extends TypeframeError {
  override name = "ComputeError";
  /** The part of the expression that failed. */
  declare readonly expression: string | undefined;
  /** Counted from 0, in the input of the step that failed. */
  declare readonly row: number | undefined;
  declare readonly value: unknown;

  constructor(message: string, { cause, ...place }: ComputeErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    Object.assign(this, place);
  }
}

/** Work refused because it would pass a documented limit. */
export class LimitError extends TypeframeError {
  override name = "LimitError";
}

/** A step or an operation that a back end cannot compute with typeframe's result. It is raised before anything is sent. */
export class UnsupportedError extends TypeframeError {
  override name = "UnsupportedError";

  constructor(
    /** The operation or the verb. */
    readonly operation: string,
    /** The back end, such as "PostgreSQL". */
    readonly backend: string,
    reason: string,
  ) {
    super(`${backend} cannot run ${operation}: ${reason}`);
  }
}
