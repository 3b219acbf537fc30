import { describeValue } from "../core/describe-value.js";
import { type BaseDtype, type Dtype, dtypeLabel, isOf } from "../core/dtype.js";
import { formatScalar } from "../core/format-scalar.js";
import type { Scalar } from "../core/scalar.js";
import { floatToText } from "../core/text-forms.js";
import type { Interval, Parameter, Pattern } from "../ops/parameter.js";
import { ruleOf } from "../ops/table.js";
import type { Checked, CheckedCall } from "./checked.js";

/** Shared subtrees can make the full text exponentially long, so only this many nodes are shown. */
const MOST_NODES = 40;
const MOST_LISTED = 8;

/** An expression much as it was written: `col("nrs").add(5)`. What does not fit is shown as `…`. */
export function formatExpr(expr: Checked): string {
  let nodesLeft = MOST_NODES;

  function format(node: Checked, isOperand = false): string {
    if (node.kind === "column") return `col(${describeValue(node.name)})`;
    if (node.kind === "literal") {
      const value = formatValue(node.value, node.dtype);
      return isOperand ? value : `lit(${value})`;
    }
    if (nodesLeft <= 0) return "…";
    nodesLeft -= Math.max(1, Math.min(node.args.length, MOST_LISTED) - 1);
    if (ruleOf(node.op).layout === "arms") return formatWhen(node.args);
    const isMethod = !ruleOf(node.op).isFunction;
    // The receiver comes last, so that a long chain loses its start rather than its end.
    const operands = list(node.args.slice(+isMethod), (arg) => format(arg, true));
    const call = `${node.op}(${[...operands, ...formatOptions(node)].join(", ")})`;
    return isMethod ? `${format(node.args[0])}.${call}` : call;
  }

  function formatWhen(args: readonly Checked[]): string {
    const links = list(
      args.slice(0, -1),
      (arg, i) => `${i % 2 === 0 ? "when" : "then"}(${format(arg, true)})`,
    );
    const last = args[args.length - 1];
    if (last.kind !== "literal" || last.value !== null) links.push(`otherwise(${format(last, true)})`);
    return links.join(".");
  }

  return format(expr);
}

function list<Item>(items: readonly Item[], format: (item: Item, index: number) => string): string[] {
  const shown = items.slice(0, MOST_LISTED).map(format);
  return items.length > MOST_LISTED ? [...shown, "…"] : shown;
}

function formatValue(value: Scalar, dtype: BaseDtype): string {
  if (value === null || typeof value === "string") return describeValue(value);
  if (typeof value === "object") return "{…}";
  if (dtype === "f64") return floatToText(Number(value));
  const text = formatScalar(value, dtype);
  return isOf(dtype, "spelt") ? describeValue(text) : text;
}

/** The parameters and settings that differ from their defaults. */
function formatOptions(call: CheckedCall): string[] {
  const { parameters = [], settings = [] } = ruleOf(call.op);
  const isGiven = ({ name, fallback }: Parameter): boolean => (call.options[name] ?? fallback) !== fallback;
  const format = (parameter: Parameter): string => formatOption(parameter, call);
  const named = settings.filter(isGiven).map((setting) => `${setting.name}: ${format(setting)}`);
  const positional = parameters.slice(0, parameters.findLastIndex(isGiven) + 1).map(format);
  return named.length === 0 ? positional : [...positional, `{ ${named.join(", ")} }`];
}

function formatOption({ name, accepts }: Parameter, { options, args }: CheckedCall): string {
  const value = options[name];
  if (accepts === "function") return "fn";
  if (accepts === "dtype") return `"${dtypeLabel(value as Dtype)}"`;
  if (accepts === "interval") return `"${(value as Interval).count}${(value as Interval).unit}"`;
  if (accepts === "list")
    return `[${list(value as Scalar[], (x) => formatValue(x, args[0].dtype)).join(", ")}]`;
  if (accepts !== "pattern" || typeof value === "string") return describeValue(value);
  const { source, flags } = value as Pattern;
  return `/${source.length > 60 ? `${source.slice(0, 60)}…` : source}/${flags}`;
}
