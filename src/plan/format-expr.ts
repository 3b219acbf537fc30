import { numeralOf, placesOf } from "../core/decimal.js";
import { describeValue } from "../core/describe-value.js";
import { type BaseDtype, type Dtype, dtypeLabel, isOf } from "../core/dtype.js";
import { formatScalar } from "../core/format-scalar.js";
import type { Scalar } from "../core/scalar.js";
import type { Span } from "../core/span.js";
import { floatToText } from "../core/text-forms.js";
import type { Interval, Parameter, ParameterKind, Pattern } from "../ops/parameter.js";
import { ruleOf } from "../ops/table.js";
import type { Checked, CheckedCall } from "./checked.js";
import { ELEMENT } from "./items.js";

/** Shared subtrees can make the full text exponentially long, so only this many nodes are shown. */
const MOST_NODES = 40;
const MOST_LISTED = 8;

/** An expression much as it was written: `col("nrs").add(5)`. What does not fit is shown as `…`. */
export function formatExpr(expr: Checked): string {
  let nodesLeft = MOST_NODES;

  function format(node: Checked, isOperand = false): string {
    if (node.kind === "column" && node.name === ELEMENT) return "element()";
    if (node.kind === "column") return `col(${describeValue(node.name)})`;
    if (node.kind === "literal") {
      const value = formatValue(node.value, node.dtype);
      return isOperand ? value : `lit(${value})`;
    }
    if (nodesLeft <= 0) return "…";
    nodesLeft -= Math.max(1, Math.min(node.args.length, MOST_LISTED) - 1);
    if (ruleOf(node.op).layout === "arms") return formatWhen(node.args);
    const { isFunction, operandNames } = ruleOf(node.op);
    if (operandNames !== undefined) {
      const names = node.options.names as readonly string[];
      return `${node.op}({ ${node.args.map((arg, i) => `${names[i]}: ${format(arg, true)}`).join(", ")} })`;
    }
    const isMethod = !isFunction && node.args.length > 0;
    // The receiver comes last, so that a long chain loses its start rather than its end.
    const operands = list(node.args.slice(+isMethod, node.args.length - laterKeys(node)), (arg) =>
      format(arg, true),
    );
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
  if (typeof value === "object") return Array.isArray(value) ? "[…]" : "{…}";
  if (dtype === "f64") return floatToText(Number(value));
  if (isOf(dtype, "integer")) return String(value);
  const text = formatScalar(value, dtype);
  if (isOf(dtype, "decimal") && isShortestOfNumber(text)) return text;
  return isOf(dtype, "spelt") ? describeValue(text) : text;
}

/** Whether a number literal stands for this very decimal, scale included. */
function isShortestOfNumber(decimal: string): boolean {
  const number = Number(decimal);
  const places = decimal.split(".")[1]?.length ?? 0;
  return number.toFixed(places) === decimal && placesOf(numeralOf(String(number))!) === places;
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

/** How many of the operands were given in a setting, such as `orderBy`. */
function laterKeys({ op, options }: CheckedCall): number {
  const setting = ruleOf(op).settings?.find(({ accepts }) => accepts === "keys");
  return setting === undefined ? 0 : ((options[setting.name] as number | undefined) ?? 0);
}

type FormatOption = (value: never, call: CheckedCall, name: string) => string;

const bracketed = (items: readonly string[]): string => `[${items.join(", ")}]`;
const formatPlain = (value: unknown): string =>
  Array.isArray(value) ? bracketed(list(value, describeValue)) : describeValue(value);

const OPTION_FORMATS: Readonly<Record<ParameterKind, FormatOption>> = {
  integer: formatPlain,
  count: formatPlain,
  size: formatPlain,
  fraction: formatPlain,
  number: formatPlain,
  text: formatPlain,
  texts: formatPlain,
  names: formatPlain,
  flag: formatPlain,
  flags: formatPlain,
  distance: formatPlain,
  zone: formatPlain,
  anyZone: formatPlain,
  function: () => "fn",
  dtype: (dtype: Dtype) => `"${dtypeLabel(dtype)}"`,
  interval: ({ count, unit }: Interval) => `"${count}${unit}"`,
  span: ({ text }: Span) => describeValue(text),
  pattern(pattern: string | Pattern) {
    if (typeof pattern === "string") return describeValue(pattern);
    const { source, flags } = pattern;
    return `/${source.length > 60 ? `${source.slice(0, 60)}…` : source}/${flags}`;
  },
  literal: ({ value }: { value: Scalar }, { dtype }) => formatValue(value, dtype),
  list: (values: Scalar[], { args }) => bracketed(list(values, (value) => formatValue(value, args[0].dtype))),
  literals: (values: Scalar[], { args, dtype }, name) =>
    bracketed(list(values, (value) => formatValue(value, name === "old" ? args[0].dtype : dtype))),
  body: (body: Checked) => formatExpr(body),
  keys: (count: number, { args }) => bracketed(list(args.slice(-count), (key) => formatExpr(key))),
};

function formatOption({ name, accepts }: Parameter, call: CheckedCall): string {
  const format = typeof accepts === "string" ? OPTION_FORMATS[accepts] : formatPlain;
  return format(call.options[name] as never, call, name);
}
