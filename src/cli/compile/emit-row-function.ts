import { FORMAT } from "../../aot/format.js";
import { rowSource } from "../../codegen/row-source.js";
import { type Checked, dtypeOf } from "../../plan/checked.js";
import { nodesOf } from "../../plan/expressions.js";
import { formatExpr } from "../../plan/format-expr.js";
import type { Definition } from "./definition.js";
import { indent } from "./source-text.js";
import { rowType, valueType } from "./type-text.js";
import { TYPESCRIPT } from "./typescript.js";

export function emitRowFunction(expr: Checked): Definition {
  const { source, entry } = rowSource(expr, TYPESCRIPT);
  const columns = nodesOf([expr]).filter((node) => node.kind === "column");
  const read = new Map(columns.map((column) => [column.name, dtypeOf(column)]));
  const body = indent([source, `return ${entry};`]);
  return {
    about: [formatExpr(expr)],
    type: `RowFunction<${rowType(read)}, ${valueType(dtypeOf(expr))}>`,
    imports: new Set(["RowFunction"]),
    value: [`aot.defineRowFunction(${FORMAT}, () => {`, ...body, "})"].join("\n"),
  };
}
