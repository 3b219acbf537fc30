/** Plain data as a JavaScript literal: scalars, arrays, Maps and the own properties of objects. */
export function dataText(data: unknown, newMap = "new Map"): string {
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data === "bigint") return `${data}n`;
  if (typeof data === "function" || typeof data === "symbol")
    throw new TypeError(`a ${typeof data} is no plain data`);
  if (typeof data !== "object" || data === null) return Object.is(data, -0) ? "-0" : String(data);
  const inner = (item: unknown): string => dataText(item, newMap);
  if (Array.isArray(data)) return `[${data.map(inner).join(", ")}]`;
  if (data instanceof Map) return data.size === 0 ? "new Map()" : `${newMap}(${inner([...data])})`;
  // A plain `"__proto__":` would set the prototype, where a computed key makes a property.
  const key = (name: string): string => (name === "__proto__" ? `[${inner(name)}]` : inner(name));
  const entries = Object.entries(data).map(([name, value]) => `${key(name)}: ${inner(value)}`);
  return `{ ${entries.join(", ")} }`;
}
