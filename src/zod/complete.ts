import { describeValue } from "../core/describe-value.js";
import type { Violation } from "../dsl/schema-rules.js";
import { isRecord, keyReader } from "../core/records.js";
import { isTypedArray } from "../runtime/js/typed-arrays.js";
import type { Member, Shape } from "./members.js";

// Whatever is not of the expected form is passed on as it is, for the checks of dtypes to refuse.

type Report = (violation: Omit<Violation, "row">) => void;
type Complete = (value: unknown, report: Report) => unknown;

const asItIs: Complete = (value) => value;

/** Copies a record with null for what is optional and absent, and reports the keys that a strict one refuses. */
export function recordCompleter(shape: Shape, path: readonly string[] = []): Complete {
  const members = shape.members.map((one) => [one.name, keyReader(one.name), completer(one)] as const);
  if (!shape.strict && members.every(([, , complete]) => complete === asItIs)) return asItIs;
  // A copy of this owns every key, `__proto__` too.
  const blank: Record<string, unknown> = Object.fromEntries(members.map(([name]) => [name, null]));
  return (value, report) => {
    if (!isRecord(value)) return value;
    refuseOtherKeys(shape, value, blank, path, report);
    const record = { ...blank };
    for (const [name, read, complete] of members) record[name] = complete(read(value), report);
    return record;
  };
}

function completer({ optional, shape, path }: Member): Complete {
  const complete = shape ? recordCompleter(shape, path) : asItIs;
  return optional ? (value, report) => (value === undefined ? null : complete(value, report)) : complete;
}

function refuseOtherKeys(
  { strict }: Shape,
  record: Record<string, unknown>,
  known: object,
  path: readonly string[],
  report: Report,
): void {
  for (const key of strict ? Object.keys(record) : []) {
    if (Object.hasOwn(known, key)) continue;
    report({
      path,
      value: record[key],
      reason: `the object is strict, and has no key ${describeValue(key)}`,
    });
  }
}

/** As `recordCompleter`, for an object with an array for each column. */
export function completeColumns(
  shape: Shape,
  data: unknown,
  report: (violation: Violation) => void,
): unknown {
  if (!isRecord(data) || Symbol.iterator in data) return data;
  const given = shape.members.map(({ name }) => keyReader(name)(data));
  const height = given.find((array) => Array.isArray(array) || isTypedArray(array))?.length ?? 0;
  const columns = Object.fromEntries(
    shape.members.map((member, index) => {
      const array = given[index] ?? (member.optional ? new Array(height) : given[index]);
      const complete = completer(member);
      if (!Array.isArray(array) || complete === asItIs) return [member.name, array];
      return [
        member.name,
        Array.from(array, (value, row) => complete(value, (issue) => report({ ...issue, row }))),
      ];
    }),
  );
  refuseOtherKeys(shape, data, columns, [], (issue) => report({ ...issue, row: 0 }));
  return { ...data, ...columns };
}
