/** JavaScript source. Only this file can make it, and only from our own templates and quoted data. */
class Source {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

/** A piece of generated code. It is no string, so a user's text can never be mistaken for it. */
export type { Source as Code };
type Code = Source;

export function isCode(value: unknown): value is Code {
  return value instanceof Source;
}

/** Code from a template. Each part must bind as tightly as its place needs: a name always does. */
export function js(template: TemplateStringsArray, ...parts: readonly (Code | number)[]): Code {
  let text = template[0];
  for (let i = 0; i < parts.length; i++) text += parts[i].toString() + template[i + 1];
  return new Source(text);
}

export function join(parts: readonly Code[], separator: Code = js`, `): Code {
  return new Source(parts.join(separator.toString()));
}

/** One of our own names, such as a helper's. Never a user's. */
export function identifier(name: string): Code {
  return new Source(name);
}

/** Plain data as a literal: scalars, arrays, Maps and the own properties of objects. */
export function quote(data: unknown): Code {
  return new Source(literal(data));
}

function literal(data: unknown): string {
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data === "bigint") return data < 0n ? `(${data}n)` : `${data}n`;
  if (typeof data === "number") return data < 0 || Object.is(data, -0) ? `(-${-data})` : String(data);
  if (data === null || typeof data === "boolean") return String(data);
  if (Array.isArray(data)) return `[${data.map(literal).join(", ")}]`;
  if (data instanceof Map) return `new Map(${literal([...data])})`;
  // A plain `"__proto__":` would set the prototype, where a computed key makes a property.
  const key = (name: string): string => (name === "__proto__" ? `[${literal(name)}]` : literal(name));
  const entries = Object.entries(data as object).map(([name, value]) => `${key(name)}: ${literal(value)}`);
  return `{ ${entries.join(", ")} }`;
}
