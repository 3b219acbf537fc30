import type { BoolColumn } from "../columns/column.js";
import { scalarReader } from "../columns/read.js";
import { scratchInts, withScratch } from "../columns/scratch.js";
import type { Table } from "../columns/table.js";
import { quadsOf } from "../columns/words.js";
import { describeValue } from "../core/describe-value.js";
import { isOf } from "../core/dtype.js";
import { isFailure, sentenceOf } from "../core/failure.js";
import { formatScalar } from "../core/format-scalar.js";
import { EXACT_FORMS, USUAL_FORMS } from "../core/js-values.js";
import { exprsOf } from "../plan/expressions.js";
import { newContext } from "../runtime/context.js";
import { evaluateOutcomes } from "../runtime/evaluate.js";
import type { Vector } from "../runtime/evaluate/operand.js";
import { valueReader } from "../runtime/js/value-reader.js";
import type { Violation } from "./refinements.js";
import type { Rule } from "./schema-rules.js";

/** The rows of a table that break one rule. */
export interface Breach {
  readonly rule: string;
  /** The rule's column, if it reads only one. */
  readonly column: string | undefined;
  /** In order, and at least one. */
  readonly rows: Int32Array;
  /** Wording costs more than finding, so it is left for the rows that are shown. */
  violationAt(row: number): Violation;
}

const MOST_SHOWN_COLUMNS = 4;
const LONGEST_VALUE = 60;

/** Runs all the rules at once. A row breaks one that gives false there, or that has no result, as on an overflow. */
export function breachesOf(rules: readonly Rule[], table: Table): Breach[] {
  if (rules.length === 0 || table.height === 0) return [];
  return evaluateOutcomes(exprsOf(rules), table, newContext()).flatMap((verdicts, index) => {
    const [rule, rows] = [rules[index], rowsAgainst(verdicts)];
    if (rows.length === 0) return [];
    const column = rule.columns.length === 1 ? rule.columns[0] : undefined;
    function violationAt(row: number): Violation {
      const failure = verdicts.failures?.[row];
      const verdict = failure ? `has no result (${sentenceOf(failure)})` : "is broken";
      const cause = rule.expr.length === "rows" ? valuesAt(rule, table, row) : " by the rows as a whole";
      const reason = `the rule '${rule.name}' ${verdict}${failure ? "" : cause}`;
      if (column === undefined) return { row, rule: rule.name, path: [], value: undefined, reason };
      return { row, rule: rule.name, path: [column], value: valueAt(table, column, row), reason };
    }
    return { rule: rule.name, column, rows, violationAt };
  });
}

function rowsAgainst({ column, failures }: Vector): Int32Array {
  const { values, validity } = column as BoolColumn;
  if (failures === null) return falseRows(values, validity);
  const breaks = (row: number): boolean =>
    isFailure(failures[row]) || (values[row] === 0 && validity?.[row] !== 0);
  return Int32Array.from(values.keys()).filter(breaks);
}

const ALL_FOUR = 0x01010101;

/** Nearly all rows pass, so they are looked at four at a time. */
function falseRows(values: Uint8Array, validity: Uint8Array | null): Int32Array {
  return withScratch(() => {
    const rows = scratchInts(values.length);
    const [quads, validQuads] = [quadsOf(values), validity && quadsOf(validity)];
    const whole = Math.min(quads.length, validQuads?.length ?? quads.length);
    let count = 0;
    for (let i = 0; i < whole; i++) {
      let falses = ~quads[i] & (validQuads === null ? ALL_FOUR : validQuads[i]);
      for (let row = i * 4; falses !== 0; row++, falses >>>= 8) if (falses & 1) rows[count++] = row;
    }
    for (let row = whole * 4; row < values.length; row++) {
      if (values[row] === 0 && validity?.[row] !== 0) rows[count++] = row;
    }
    return rows.slice(0, count);
  });
}

/** Such as ` by paid = 2026-01-01, sent = 2026-01-05`. */
function valuesAt({ columns }: Rule, table: Table, row: number): string {
  const shown = columns.slice(0, MOST_SHOWN_COLUMNS).map((name) => {
    const column = table.columns.get(name)!;
    const scalar = scalarReader(column)(row);
    const text = formatScalar(scalar, column.dtype);
    if (scalar !== null && isOf(column.dtype, "textual")) return `${name} = ${describeValue(text)}`;
    return `${name} = ${text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text}`;
  });
  return ` by ${shown.join(", ")}${columns.length > shown.length ? ", …" : ""}`;
}

/** As `toRows` gives it or, where that would fail, in its exact form. */
function valueAt({ columns }: Table, name: string, row: number): unknown {
  const column = columns.get(name)!;
  try {
    return valueReader(name, column.dtype, column, USUAL_FORMS)(row);
  } catch {
    return valueReader(name, column.dtype, column, EXACT_FORMS)(row);
  }
}
