import { ComputeError, type DynamicFrame, UnsupportedError } from "typeframe";
import { scalarReader } from "../../../src/columns/read.js";
import { dtypeInFull } from "../../../src/core/dtype.js";
import type { Scalar } from "../../../src/core/scalar.js";
import { EagerFrame } from "../../../src/dsl/frame.js";
import { dtypeOverRows, type Output } from "../../../src/plan/checked.js";

// Frames are used without their types here, since the same steps go to memory and to a database.

export function scalarsOf(df: DynamicFrame, name: string): Scalar[] {
  const { columns, height } = EagerFrame.tableOf(df);
  const read = scalarReader(columns.get(name)!);
  return Array.from({ length: height }, (_, row) => read(row));
}

/** A frame of any kind, with only these expressions, which are already checked. */
export function withOutputs(df: DynamicFrame, outputs: readonly Output[]): DynamicFrame {
  const fields = new Map(outputs.map(({ name, expr }) => [name, dtypeOverRows(expr)]));
  return df.after({ kind: "withColumns", outputs, fields });
}

/** To nine digits. Near zero that is of 1, since what should cancel leaves a rounding error. */
function areClose(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(b), 1e-3) && Number.isFinite(b);
}

/** @param isFloat whether numbers may differ in their last digits, and zeros in their signs */
export function areSame(a: Scalar, b: Scalar, isFloat: boolean): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === "number" && typeof b === "number") return isFloat ? areClose(a, b) : a === b;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const [mine, theirs] = [[...a.values()], [...b.values()]];
  return mine.length === theirs.length && mine.every((item, i) => areSame(item, theirs[i], isFloat));
}

export const show = (value: unknown): string =>
  JSON.stringify(value, (_, part) => {
    if (part instanceof Map) return Object.fromEntries(part);
    return typeof part === "bigint" || typeof part === "number"
      ? Object.is(part, -0)
        ? "-0"
        : String(part)
      : part;
  });

/** The first row of a column that differs, if any does. */
export function differenceIn(name: string, actual: DynamicFrame, expected: DynamicFrame): string | undefined {
  if (actual.height !== expected.height) return `${actual.height} rows, not ${expected.height}`;
  const [mine, theirs] = [scalarsOf(actual, name), scalarsOf(expected, name)];
  const isFloat = dtypeInFull(expected.dtypes[name]).includes("f64");
  const row = mine.findIndex((value, i) => !areSame(value, theirs[i], isFloat));
  return row < 0 ? undefined : `row ${row} of ${name} is ${show(mine[row])}, not ${show(theirs[row])}`;
}

export function differences(actual: DynamicFrame, expected: DynamicFrame): string[] {
  if (show(actual.dtypes) !== show(expected.dtypes)) return [`the dtypes are ${show(actual.dtypes)}`];
  if (actual.height !== expected.height) return [`${actual.height} rows, not ${expected.height}`];
  return expected.columns.flatMap((name) => differenceIn(name, actual, expected) ?? []);
}

/** A result in memory, or the error that says there is none. */
export function inMemory(run: () => DynamicFrame): DynamicFrame | ComputeError {
  try {
    return run();
  } catch (error) {
    if (error instanceof ComputeError) return error;
    throw error;
  }
}

/** Why a frame of a database has no statement, if it has none. */
export function refusalOf(build: () => DynamicFrame): UnsupportedError | undefined {
  try {
    build().toSql();
    return undefined;
  } catch (error) {
    if (error instanceof UnsupportedError) return error;
    throw error;
  }
}

export function collected(df: DynamicFrame): Promise<DynamicFrame | Error> {
  return df.collect().catch((error: Error) => error);
}

export function expectNone(faults: readonly string[]): void {
  if (faults.length > 0) throw new Error(`${faults.length} faults:\n${faults.join("\n")}`);
}
