import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DataError } from "typeframe";
import { type CsvOptions, type JsonOptions, readCsv, readJson } from "typeframe/io";
import { afterAll, expect } from "vitest";

export type Content = string | Uint8Array;

export const bytesOf = (content: Content): Uint8Array =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

/** A stream that gives `size` bytes at a time. */
export async function* dribble(content: Content, size: number): AsyncGenerator<Uint8Array> {
  const bytes = bytesOf(content);
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

async function readWith(read: typeof readCsv, content: Content, options: object) {
  const warnings: string[] = [];
  const frame = await read(bytesOf(content), {
    ...options,
    onWarning: ({ message }) => warnings.push(message),
  });
  return {
    frame,
    warnings,
    dtypes: frame.dtypes,
    rows: () => frame.toRows(),
    values: (name: string) => frame.toRows().map((row) => row[name]),
  };
}

export const csv = (content: Content, options: CsvOptions & { schema?: object } = {}) =>
  readWith(readCsv, content, options);
export const json = (content: Content, options: JsonOptions & { schema?: object } = {}) =>
  readWith(readJson, content, options);

export async function dataErrorOf(reading: Promise<unknown>): Promise<DataError> {
  const error = await reading.then(
    () => undefined,
    (thrown: unknown) => thrown,
  );
  expect(error).toBeInstanceOf(DataError);
  return error as DataError;
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");

export const day = (iso: string): Date => new Date(`${iso}T00:00:00Z`);

/** Gives paths in a folder that is removed after the file's tests. */
export function scratchFolder(): (name?: string) => string {
  const folder = mkdtempSync(join(tmpdir(), "typeframe-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name = "") => join(folder, name);
}
