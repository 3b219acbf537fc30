import type { Dtypes, Frame } from "typeframe";
import { afterAll, beforeAll, expect } from "vitest";
import type { Opened } from "./engines.js";

/** Opens a database for the tests of a `describe`, and gives the way to it. */
export function useDatabase<Open extends Opened>(open: () => Promise<Open>): Open {
  const opened = {} as Open;
  beforeAll(async () => void Object.assign(opened, await open()));
  afterAll(() => opened.close());
  return opened;
}

let tables = 0;

export function newName(): string {
  return `t${++tables}`;
}

/** Compares dtypes and exact values, and tells -0 from 0. */
export function expectSame(actual: Frame<Dtypes>, expected: Frame<Dtypes>): void {
  expect(actual.dtypes).toEqual(expected.dtypes);
  expect((actual as unknown as { data: unknown }).data).toEqual(
    (expected as unknown as { data: unknown }).data,
  );
}

export async function failureOf(work: Promise<unknown>): Promise<Error> {
  return work.then(
    () => expect.unreachable("it did not fail"),
    (error: Error) => error,
  );
}

export async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const gathered: Item[] = [];
  for await (const item of items) gathered.push(item);
  return gathered;
}
