import type { Dtype, Dtypes, DynamicFrame } from "typeframe";

/** A printed table shows eight columns, and `describe` needs one of them for its labels. */
const COLUMNS_PER_TABLE = 7;

/** A frame's schema as code, its first rows, and statistics for every column. */
export function summarise(frame: DynamicFrame): string {
  const sections = [`Schema\nschema(${fieldsAsCode(frame.dtypes, "")})`, `Rows\n${frame}`];
  const described = withoutName(frame, "statistic");
  const { columns } = described;
  for (let start = 0; start < columns.length; start += COLUMNS_PER_TABLE) {
    const statistics = described.select(columns.slice(start, start + COLUMNS_PER_TABLE)).describe();
    sections.push(`${start === 0 ? "Summary\n" : ""}${statistics}`);
  }
  return sections.join("\n\n");
}

/** `describe` needs one name for its labels, so a column that has it gets another. */
function withoutName(frame: DynamicFrame, name: string): DynamicFrame {
  let spare = name;
  while (frame.columns.includes(spare)) spare += "_";
  return spare === name ? frame : frame.rename({ [name]: spare });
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
      : dtype.kind === "list"
        ? `listOf(${dtypeAsCode(dtype.item, indent)})`
        : `structOf(${fieldsAsCode(dtype.fields, indent)})`;
  return dtype.isNullable ? `${code}.nullable()` : code;
}
