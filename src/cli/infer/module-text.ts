import {
  type Dtype,
  type EnumDtype,
  type Fields,
  isNullable,
  type Kind,
  kindOf,
  type ListDtype,
  type StructDtype,
} from "../../core/dtype.js";
import { inert } from "../terminal.js";

/** Prettier's default, so that most projects have nothing to reformat. */
const WIDTH = 80;

/** A module that exports each schema and the type of its rows. */
export function moduleText(schemas: ReadonlyMap<string, Fields>): string {
  const dtypes = [...schemas.values()].flatMap((fields) => [...fields.values()]);
  const imports = new Set(["schema", ...dtypes.flatMap(buildersOf)]);
  const declarations = Array.from(
    schemas,
    ([name, fields]) => `
export const ${name} = schema(${objectText([...fields], "")});

export type ${name}Row = Row<typeof ${name}>;
`,
  );
  return `import { ${[...imports].sort().join(", ")}, type Row } from "typeframe";\n${declarations.join("")}`;
}

/** How a dtype is written in source. */
interface Spelling {
  /** What it needs from the package. */
  builders(dtype: Dtype): string[];
  /** `start` is what comes before it on its line. */
  text(dtype: Dtype, start: string, indent: string): string;
}

const BY_NAME: Spelling = { builders: () => [], text: (dtype) => JSON.stringify(dtype) };

const SPELLINGS: Readonly<Record<Kind, Spelling>> = {
  i64: BY_NAME,
  u32: BY_NAME,
  f64: BY_NAME,
  str: BY_NAME,
  bool: BY_NAME,
  date: BY_NAME,
  datetime: BY_NAME,
  duration: BY_NAME,
  decimal: BY_NAME,
  enum: {
    builders: () => ["enumOf"],
    text(dtype, start, indent) {
      const values = (dtype as EnumDtype).values.map(stringText);
      const line = `enumOf(${values.join(", ")})${nullableText(dtype)}`;
      if (start.length + line.length < WIDTH) return line;
      const lines = values.map((value) => `${indent}  ${value},\n`);
      return `enumOf(\n${lines.join("")}${indent})${nullableText(dtype)}`;
    },
  },
  struct: {
    builders: (dtype) => ["structOf", ...Object.values((dtype as StructDtype).fields).flatMap(buildersOf)],
    text: (dtype, _start, indent) =>
      `structOf(${objectText(Object.entries((dtype as StructDtype).fields), indent)})${nullableText(dtype)}`,
  },
  list: {
    builders: (dtype) => ["listOf", ...buildersOf((dtype as ListDtype).item)],
    text(dtype, start, indent) {
      const { item } = dtype as ListDtype;
      const line = `listOf(${propertyText("", item, indent)})${nullableText(dtype)}`;
      if (!line.includes("\n") && start.length + line.length < WIDTH) return line;
      const inner = `${indent}  `;
      return `listOf(\n${propertyText(inner, item, inner)},\n${indent})${nullableText(dtype)}`;
    },
  },
};

function buildersOf(dtype: Dtype): string[] {
  return SPELLINGS[kindOf(dtype)].builders(dtype);
}

function nullableText(dtype: Dtype): string {
  return isNullable(dtype) ? ".nullable()" : "";
}

function objectText(entries: readonly [string, Dtype][], indent: string): string {
  const inner = `${indent}  `;
  const lines = entries.map(
    ([name, dtype]) => `${propertyText(`${inner}${keyText(name)}: `, dtype, inner)},\n`,
  );
  return lines.length === 0 ? "{}" : `{\n${lines.join("")}${indent}}`;
}

function propertyText(start: string, dtype: Dtype, indent: string): string {
  return start + SPELLINGS[kindOf(dtype)].text(dtype, start, indent);
}

/** Only ASCII stands bare, since compilers differ on the rest. Unless it is computed, `__proto__` sets the prototype. */
function keyText(name: string): string {
  if (name === "__proto__") return `[${stringText(name)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringText(name);
}

function stringText(text: string): string {
  return inert(JSON.stringify(text));
}
