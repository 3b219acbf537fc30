import assert from "node:assert/strict";
import {
  type Dtype,
  type Dtypes,
  type Kind,
  kindOf,
  type ListDtype,
  type StructDtype,
} from "../../../src/core/dtype.js";

type Parsed = Record<string, unknown>;

const isObject = (value: unknown): value is Parsed =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The records that `JSON.parse` finds. It throws a SyntaxError if the text is not JSON, and a TypeError if it has no records. */
export function recordsOf(text: string, path: readonly string[]): Parsed[] {
  const items: unknown[] = /^[ \t\r\n]*\{/.test(text) ? valuesIn(text) : JSON.parse(text);
  const records = path.length === 0 ? items : items.flatMap((item) => arrayAt(item, path));
  if (!records.every(isObject)) throw new TypeError("a record is no object");
  return records;
}

function arrayAt(value: unknown, [key, ...rest]: readonly string[]): unknown[] {
  if (key === undefined && Array.isArray(value)) return value;
  if (key !== undefined && isObject(value) && Object.hasOwn(value, key)) return arrayAt(value[key], rest);
  throw new TypeError("the path leads to no array");
}

/** Cuts the text after each brace that closes a whole object, and leaves all judging to `JSON.parse`. */
function valuesIn(text: string): unknown[] {
  const values: unknown[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[{}]/gs)) {
    if (token === "{") depth++;
    else if (token === "}" && --depth === 0) values.push(JSON.parse(text.slice(start, (start = index + 1))));
  }
  return /^[ \t\r\n]*$/.test(text.slice(start)) ? values : [...values, JSON.parse(text.slice(start))];
}

function sameInstant(ours: unknown, parsed: unknown): void {
  const text = String(parsed)
    .replace(",", ".")
    .replace(/(:\d\d(?:\.\d+)?[+-]\d\d)$/, "$1:00");
  const isLocal = text.includes(":") && !/Z$|[+-]\d\d:?\d\d$/.test(text);
  assert.deepEqual(ours, new Date(isLocal ? `${text}Z` : text));
}

const COMPARISONS: Partial<Record<Kind, (ours: unknown, parsed: unknown, dtype: Dtype) => void>> = {
  i64: (ours, parsed) => assert.ok(Number(ours) === parsed, `${ours} is not ${parsed}`),
  f64: (ours, parsed) => assert.equal(ours, parsed),
  bool: (ours, parsed) => assert.equal(ours, parsed),
  date: sameInstant,
  datetime: sameInstant,
  // Any other value in a column of text is its JSON.
  str: (ours, parsed) =>
    assert.deepEqual(typeof parsed === "string" ? ours : JSON.parse(ours as string), parsed),
  struct: (ours, parsed, dtype) =>
    assertSameRecord(ours as Parsed, parsed as Parsed, (dtype as StructDtype).fields),
  list(ours, parsed, dtype) {
    assert.equal((ours as unknown[]).length, (parsed as unknown[]).length);
    (parsed as unknown[]).forEach((item, index) =>
      assertSameValue((ours as unknown[])[index], item, (dtype as ListDtype).item),
    );
  },
};

function assertSameValue(ours: unknown, parsed: unknown, dtype: Dtype): void {
  if (parsed === null || ours === null) assert.equal(ours, parsed);
  else COMPARISONS[kindOf(dtype)]!(ours, parsed, dtype);
}

export function assertSameRecord(ours: Parsed, parsed: Parsed, dtypes: Dtypes): void {
  assert.ok(isObject(parsed));
  assert.deepEqual(
    Object.keys(parsed).filter((key) => !Object.hasOwn(dtypes, key)),
    [],
    "keys were lost",
  );
  for (const [key, dtype] of Object.entries(dtypes)) {
    assertSameValue(ours[key], Object.hasOwn(parsed, key) ? parsed[key] : null, dtype);
  }
}
