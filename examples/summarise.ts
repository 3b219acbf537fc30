import type { Dtype, Dtypes, DynamicFrame } from "typeframe";

/** A printed table shows eight columns, and `describe` needs one of them for its labels. */
const COLUMNS_PER_TABLE = 7;

/** A frame's schema as code, its first rows, and statistics for every column. */
export function summarise(frame: DynamicFrame): string {
  const statistics: DynamicFrame[] = [];
  for (let start = 0; start < frame.columns.length; start += COLUMNS_PER_TABLE) {
    statistics.push(frame.select(frame.columns.slice(start, start + COLUMNS_PER_TABLE)).describe());
  }
  return [
    `Schema\nschema(${fieldsAsCode(frame.dtypes, "")})`,
    `Rows\n${frame}`,
    `Summary\n${statistics.join("\n")}`,
  ].join("\n\n");
}

function fieldsAsCode(dtypes: Dtypes, indent: string): string {
  const inner = `${indent}  `;
  const lines = Object.entries(dtypes).map(
    ([name, dtype]) => `${inner}${JSON.stringify(name)}: ${dtypeAsCode(dtype, inner)},\n`,
  );
  return `{\n${lines.join("")}${indent}}`;
}

function dtypeAsCode(dtype: Dtype, indent: string): string {
  if (typeof dtype === "string") return `"${dtype}"`;
  const code =
    dtype.kind === "enum"
      ? `enumOf(${dtype.values.map((value) => JSON.stringify(value)).join(", ")})`
      : `structOf(${fieldsAsCode(dtype.fields, indent)})`;
  return dtype.isNullable ? `${code}.nullable()` : code;
}
