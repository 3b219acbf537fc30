import { describeValue } from "../core/describe-value.js";
import { isRecord, keyReader } from "../core/records.js";
import type { Violation } from "../dsl/refinements.js";
import { isTypedArray } from "../runtime/js/typed-arrays.js";
import type { Member, Shape } from "./members.js";
import { otherKeysOf } from "./other-keys.js";

// Whatever is not of the expected form is passed on as it is, for the checks of dtypes to refuse.

type Report = (violation: Omit<Violation, "row">) => void;
type Complete = (value: unknown, report: Report) => unknown;

const asItIs: Complete = (value) => value;

/** Copies a record with null for what is optional and absent, and checks the keys that it should not have or that a catchall covers. */
export function recordCompleter(shape: Shape, path: readonly string[] = []): Complete {
  const members = shape.members.map((one) => [one.name, keyReader(one.name), completer(one)] as const);
  if (shape.others === undefined && members.every(([, , complete]) => complete === asItIs)) return asItIs;
  // A copy of this owns every key, `__proto__` too.
  const blank: Record<string, unknown> = Object.fromEntries(members.map(([name]) => [name, null]));
  const checkOther = otherKeyChecker(shape, path);
  return (value, report) => {
    if (!isRecord(value)) return value;
    for (const key of otherKeys(shape, value)) checkOther(key, value[key], report);
    const record = { ...blank };
    for (const [name, read, complete] of members) record[name] = complete(read(value), report);
    return record;
  };
}

function completer({ optional, shape, item, path }: Member): Complete {
  const complete = shape ? recordCompleter(shape, path) : item ? arrayCompleter(completer(item)) : asItIs;
  return optional ? (value, report) => (value === undefined ? null : complete(value, report)) : complete;
}

function arrayCompleter(complete: Complete): Complete {
  if (complete === asItIs) return asItIs;
  return (value, report) =>
    Array.isArray(value) ? Array.from(value, (item) => complete(item, report)) : value;
}

function otherKeys({ others, byName }: Shape, record: object): string[] {
  return others === undefined ? [] : Object.keys(record).filter((key) => !byName.has(key));
}

function otherKeyChecker(
  shape: Shape,
  path: readonly string[],
): (key: string, value: unknown, report: Report) => void {
  const others = otherKeysOf(shape);
  return (key, value, report) => {
    if (others === "refused") return report({ path, value, reason: strictRefusal(key) });
    const reason = others?.faultOf(value);
    if (reason !== undefined) report({ path: [...path, key], value, reason });
  };
}

export function strictRefusal(key: string): string {
  return `the object is strict, and has no key ${describeValue(key)}`;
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
  const checkOther = otherKeyChecker(shape, []);
  for (const key of otherKeys(shape, data)) {
    const array = data[key];
    // A column that must not be there is one problem, whatever its length.
    const isEachChecked = shape.others !== "refused" && (Array.isArray(array) || isTypedArray(array));
    for (const [row, value] of (isEachChecked ? Array.from<unknown>(array) : [array]).entries()) {
      checkOther(key, value, (issue) => report({ ...issue, row }));
    }
  }
  return { ...data, ...columns };
}
