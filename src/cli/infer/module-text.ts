import type { Dtype, Fields } from "../../core/dtype.js";
import { inert } from "../terminal.js";

/** Prettier's default, so that most projects have nothing to reformat. */
const WIDTH = 80;

/** A module that exports the schema and the type of its rows. */
export function moduleText(name: string, fields: Fields): string {
  const imports = new Set(["schema", ...[...fields.values()].flatMap(buildersOf)]);
  return `import { ${[...imports].sort().join(", ")}, type Row } from "typeframe";

export const ${name} = schema(${objectText([...fields], "")});

export type ${name}Row = Row<typeof ${name}>;
`;
}

function buildersOf(dtype: Dtype): string[] {
  if (typeof dtype === "string") return [];
  return dtype.kind === "enum"
    ? ["enumOf"]
    : ["structOf", ...Object.values(dtype.fields).flatMap(buildersOf)];
}

function objectText(entries: readonly [string, Dtype][], indent: string): string {
  const inner = `${indent}  `;
  const lines = entries.map(
    ([name, dtype]) => `${propertyText(`${inner}${keyText(name)}: `, dtype, inner)},\n`,
  );
  return lines.length === 0 ? "{}" : `{\n${lines.join("")}${indent}}`;
}

function propertyText(start: string, dtype: Dtype, indent: string): string {
  if (typeof dtype === "string") return `${start}"${dtype}"`;
  const end = dtype.isNullable ? ".nullable()" : "";
  if (dtype.kind === "struct")
    return `${start}structOf(${objectText(Object.entries(dtype.fields), indent)})${end}`;
  const values = dtype.values.map(stringText);
  const line = `${start}enumOf(${values.join(", ")})${end}`;
  if (line.length < WIDTH) return line;
  return `${start}enumOf(\n${values.map((value) => `${indent}  ${value},\n`).join("")}${indent})${end}`;
}

/** Only ASCII stands bare, since compilers differ on the rest. Unless it is computed, `__proto__` sets the prototype. */
function keyText(name: string): string {
  if (name === "__proto__") return `[${stringText(name)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringText(name);
}

function stringText(text: string): string {
  return inert(JSON.stringify(text));
}
