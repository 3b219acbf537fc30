import { type BaseDtype, isOf, kindOf, zoneOf } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import type { OptionsOf } from "../../ops/table.js";
import type { Checked, CheckedCall } from "../../plan/checked.js";
import { areRowWise, runsClosure } from "../../plan/expressions.js";
import { computeConstant } from "../../rowwise/apply.js";
import { isLess, type Ordered } from "../../rowwise/helpers/compare.js";
import type { Summary } from "../reading.js";

// Decides from a summary of each column whether any row could pass a filter. Wherever it cannot tell, one could.
// Values are compared by the engine's own operations, so that scales, zones and NaN mean what they do in the filter.

type SummaryOf = (column: string) => Summary | undefined;

export function mayMatch(conditions: readonly Checked[], summaryOf: SummaryOf): boolean {
  const known = new Map<Checked, Known>();
  function of(node: Checked): Known {
    if (!known.has(node)) known.set(node, summarise(node, node.args.map(of), summaryOf));
    return known.get(node)!;
  }
  return conditions.every((condition) => !areRowWise([condition]) || mayBe(true, of(condition)));
}

/** What is known of a column or an expression. A bool's bounds say whether it may be false, and whether true. */
type Known = Summary | undefined;

function summarise(node: Checked, operands: readonly Known[], summaryOf: SummaryOf): Known {
  if (node.kind === "column") return summaryOf(node.name);
  if (node.kind === "literal") return { only: node.value };
  const constants = operands.map((operand) => (operand && "only" in operand ? operand.only : undefined));
  if (!constants.includes(undefined)) {
    const only = runsClosure(node) ? undefined : computeConstant(node, constants as Scalar[]);
    return only === undefined ? undefined : { only };
  }
  if (node.dtype === "bool") return summariseCondition(node, operands, constants);
  return keepsOrder(node) ? mapBounds(node, operands[0] as Range | undefined) : undefined;
}

type Range = Exclude<Summary, { only: Scalar }>;

function summariseCondition(
  call: CheckedCall,
  [first, second, ...rest]: readonly Known[],
  constants: readonly (Scalar | undefined)[],
): Known {
  const { op } = call;
  if (op === "not") return outcomes(mayBe(false, first), mayBe(true, first));
  if (op === "and" || op === "or") {
    const decisive = op === "or";
    const isDecided = mayBe(decisive, first) || mayBe(decisive, second);
    const isNot = mayBe(!decisive, first) && mayBe(!decisive, second);
    return decisive ? outcomes(isDecided, isNot) : outcomes(isNot, isDecided);
  }
  const at = constants.indexOf(undefined);
  const range = [first, second, ...rest][at] as Range | undefined;
  if (range === undefined || constants.lastIndexOf(undefined) !== at) return undefined;
  if (op === "isNull") return outcomes(range.mayBeNull, true);
  if (op === "isNotNull") return outcomes(true, range.mayBeNull);

  const turns = turningPoints(call, constants);
  if (turns === undefined || range.bounds === undefined) return undefined;
  const samples: Scalar[] = [...range.bounds];
  if (range.mayBeNaN) samples.push(NaN);
  if (range.mayBeNull) samples.push(null);
  const results = samples.map((sample) => computeConstant(call, constants.with(at, sample) as Scalar[]));
  if (results.includes(undefined)) return undefined;
  const mayTurn = turns.some((turn) => liesWithin(call, call.args[at], range.bounds!, turn));
  return outcomes(mayTurn || results.includes(true), mayTurn || results.includes(false));
}

interface Point {
  readonly value: Scalar;
  /** Null where the value compares with the operand as it is. */
  readonly dtype: BaseDtype | null;
}

/** The values at which a comparison may differ from what it gives at both ends of a range around them. */
function turningPoints(
  { op, args, options }: CheckedCall,
  constants: readonly (Scalar | undefined)[],
): Point[] | undefined {
  if (["lt", "le", "gt", "ge"].includes(op)) return [];
  if (op === "isIn") return (options as OptionsOf<"isIn">).values.map((value) => ({ value, dtype: null }));
  if (!["eq", "ne", "eqMissing", "neMissing", "isBetween"].includes(op)) return undefined;
  return constants.flatMap((value, i) =>
    value === undefined || value === null ? [] : { value, dtype: args[i].dtype },
  );
}

function liesWithin(
  call: CheckedCall,
  operand: Checked,
  [low, high]: readonly Scalar[],
  { value, dtype }: Point,
): boolean {
  if (dtype === null)
    return !isLess(value as Ordered, low as Ordered) && !isLess(high as Ordered, value as Ordered);
  const compare = (op: "le" | "ge", bound: Scalar): boolean =>
    computeConstant({ op, dtype: call.dtype, args: [operand, { dtype }], options: {} }, [bound, value]) !==
    false;
  return compare("le", low) && compare("ge", high);
}

function outcomes(mayBeTrue: boolean, mayBeFalse: boolean): Known {
  if (!mayBeTrue && !mayBeFalse) return { only: null };
  return { bounds: [!mayBeFalse, mayBeTrue], mayBeNull: true, mayBeNaN: false };
}

function mayBe(truth: boolean, known: Known): boolean {
  if (known === undefined) return true;
  return "only" in known ? known.only === truth : (known.bounds?.includes(truth) ?? true);
}

/** Whether a greater operand never gives a smaller result. The checker adds such casts to make operands meet. */
function keepsOrder({ op, dtype, args: [operand] }: CheckedCall): boolean {
  if (op !== "cast" && op !== "dt.year") return false;
  const isUtc = (one: BaseDtype): boolean =>
    one === "date" || (kindOf(one) === "datetime" && zoneOf(one) === null);
  const isExact = (one: BaseDtype): boolean => isOf(one, "integer") || isOf(one, "decimal");
  if (op === "dt.year") return isUtc(operand.dtype);
  return isExact(operand.dtype) ? isExact(dtype) || dtype === "f64" : isUtc(operand.dtype) && isUtc(dtype);
}

function mapBounds(call: CheckedCall, range: Range | undefined): Known {
  const [low, high] = (range?.bounds ?? []).map((bound) => computeConstant(call, [bound]) ?? undefined);
  // A cast that is not strict may give null for a value between two that it converts.
  return low === undefined || high === undefined
    ? undefined
    : { bounds: [low, high], mayBeNull: true, mayBeNaN: false };
}
