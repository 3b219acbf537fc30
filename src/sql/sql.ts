// SQL as a small tree. Only `print.ts` turns it into text, so no name or value is ever spliced into a string.

export type Sql = Fragment | BoundText | Name | ColumnRef;

interface Node {
  /** Roughly how long it prints, counting each repeat of a shared part. */
  readonly size: number;
  /** Its size if the database wrote out, in place of each computed column, that column's expression. */
  readonly inlinedSize: number;
  /** The highest layer of a query that it reads a column of. See `layers.ts`. */
  readonly level: number;
}

/** Our own text, around other nodes. There is one more of `texts` than of `parts`. */
export interface Fragment extends Node {
  readonly kind: "fragment";
  readonly texts: readonly string[];
  readonly parts: readonly Sql[];
  /** Whether it needs no brackets beside an operator. */
  readonly isAtom: boolean;
}

/** A value, as text. It is a parameter where the dialect has them, and a quoted literal otherwise. */
export interface BoundText extends Node {
  readonly kind: "bound";
  readonly text: string;
  /** The SQL type that it is read as. With none, it takes the type of what it is compared with. */
  readonly type: string | null;
}

export interface Name extends Node {
  readonly kind: "name";
  readonly name: string;
}

/** No two columns that a query sees have the same name, so none needs its table's. */
export interface ColumnRef extends Node {
  readonly kind: "column";
  readonly name: string;
}

/** A number is written as it is, and a list with commas. */
export type Part = Sql | number | readonly Sql[];

/** Builds SQL from a template. A part is put in brackets wherever an operator beside it could split it. */
export function sql(texts: TemplateStringsArray, ...parts: Part[]): Sql {
  return fragment(
    texts,
    parts.map((part, i) => {
      if (typeof part === "number") return raw(part < 0 ? `(${part})` : String(part));
      if (!("kind" in part)) return joined(part, ", ");
      return OPENS.test(texts[i]) && CLOSES.test(texts[i + 1]) ? part : atom(part);
    }),
  );
}

const OPENS = /(?:[([,]|->|\b(?:WHEN|THEN|ELSE|WHERE|SELECT|BY|ON|lambda [\w, ]+:))\s*$/;
const CLOSES = /^\s*(?:[)\],]|(?:WHEN|THEN|ELSE|END|AS|FROM)\b)/;

/** Text of our own, such as a keyword or a type. Nothing from a user goes through here. */
export function raw(text: string): Sql {
  return fragment([text], []);
}

export function bound(text: string, type: string | null): BoundText {
  return { kind: "bound", text, type, size: 8, inlinedSize: 8, level: 0 };
}

export function name(text: string): Name {
  return { kind: "name", name: text, size: 8, inlinedSize: 8, level: 0 };
}

export function columnRef(text: string, level = 0, inlinedSize = 8): ColumnRef {
  return { kind: "column", name: text, size: 8, inlinedSize, level };
}

/** The parts with a separator between them, and no brackets. */
export function joined(parts: readonly Sql[], separator: string): Sql {
  if (parts.length === 1) return parts[0];
  return fragment(["", ...parts.map((_, i) => (i === parts.length - 1 ? "" : separator))], parts);
}

/** A clause or part of one, which is no expression and so never gets brackets. */
export function clause(...parts: readonly (Sql | string)[]): Sql {
  const nodes = parts
    .filter((part) => part !== "")
    .map((part) => (typeof part === "string" ? raw(part) : part));
  const whole = joined(nodes, " ");
  return whole.kind === "fragment" ? { ...whole, isAtom: true } : whole;
}

export function atom(part: Sql): Sql {
  return part.kind === "fragment" && !part.isAtom ? fragment(["(", ")"], [part]) : part;
}

function fragment(texts: readonly string[], parts: readonly Sql[]): Fragment {
  let size = 0;
  let level = 0;
  for (const text of texts) size += text.length;
  let inlinedSize = size;
  for (const part of parts) {
    size += part.size;
    inlinedSize += part.inlinedSize;
    level = Math.max(level, part.level);
  }
  return { kind: "fragment", texts, parts, isAtom: isAtom(texts.join("x")), size, inlinedSize, level };
}

/** Whether nothing but a word, a call or one `CASE` stands outside all brackets and quotes. */
function isAtom(outline: string): boolean {
  let rest = outline.replace(/'[^']*'/g, "x");
  for (let last = ""; rest !== last;) {
    last = rest;
    rest = rest.replace(/\([^()]*\)|\[[^[\]]*\]|\bCASE\b(?:(?!\bCASE\b).)*?\bEND\b/gs, "x");
  }
  return /^(?:(?:DATE|TIMESTAMP|INTERVAL) )?[\w.]*(?: FILTER x)?(?: OVER x)?$/.test(rest);
}

export function partsOf(node: Sql): readonly Sql[] {
  return node.kind === "fragment" ? node.parts : [];
}

/** The same for two trees only if they print alike. */
export function keyOf(node: Sql): string {
  switch (node.kind) {
    case "fragment":
      return node.parts.reduce((key, part, i) => key + keyOf(part) + node.texts[i + 1], node.texts[0]);
    case "bound":
      return JSON.stringify([node.text, node.type]);
    case "name":
    case "column":
      return JSON.stringify(node.name);
  }
}

/** A tree with one of its nodes replaced wherever it stands. */
export function substitute(node: Sql, old: Sql, fresh: Sql): Sql {
  if (node === old) return atom(fresh);
  if (node.kind !== "fragment" || node.parts.length === 0) return node;
  return {
    ...fragment(
      node.texts,
      node.parts.map((part) => substitute(part, old, fresh)),
    ),
    isAtom: node.isAtom,
  };
}
