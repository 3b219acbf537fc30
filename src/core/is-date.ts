/**
 * Whether `value` is a `Date` of any realm. Jest runs a test in a realm of its own, where `instanceof` fails for the
 * dates that `structuredClone` and Node's modules give. So it does for those of another frame in a browser.
 */
export function isDate(value: unknown): value is Date {
  if (value instanceof Date) return true;
  return typeof value === "object" && Object.prototype.toString.call(value) === "[object Date]";
}
