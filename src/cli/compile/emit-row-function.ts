import { defineListFunction } from "../../aot/define-list-function.js";
import { FORMAT } from "../../aot/format.js";
import { writeFormat2 } from "../../aot/format-2/write.js";
import { rowSource } from "../../codegen/row-source.js";
import { madeFrom, type Recipe } from "../../core/dtypes/recipe.js";
import { type Checked, type CheckedCall, checkedColumn, dtypeOf } from "../../plan/checked.js";
import { nodesOf } from "../../plan/expressions.js";
import { formatExpr } from "../../plan/format-expr.js";
import { withListFunctions } from "../../runtime/list-function.js";
import type { Definition } from "./definition.js";
import { indent } from "./source-text.js";
import { rowType, valueType } from "./type-text.js";
import { TYPESCRIPT } from "./typescript.js";

export function emitRowFunction(expr: Checked): Definition {
  const { source, entry } = rowSource(withListFunctions(expr, listRecipe), TYPESCRIPT);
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

function listRecipe(call: CheckedCall): Recipe {
  const { dtype } = call.args[0];
  const expr: Checked = { ...call, args: [checkedColumn("list", dtype)], length: "rows" };
  const { root } = writeFormat2({
    source: { kind: "input", fields: new Map([["list", dtype]]) },
    steps: [
      { kind: "select", outputs: [{ name: "list", expr }], fields: new Map([["list", dtypeOf(expr)]]) },
    ],
  });
  return madeFrom({ defineListFunction }, root);
}
