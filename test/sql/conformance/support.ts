import type { DynamicFrame, UnsupportedError } from "typeframe";
import { OP_NAMES, ruleOf } from "../../../src/ops/table.js";
import type { Dialect } from "../../../src/sql/dialect.js";
import { DIALECTS, offlineTable } from "../offline.js";
import { columnCases, USES } from "./column-cases.js";
import { refusalOf, withOutputs } from "./frames.js";
import { castCases, rowCases, specialCases } from "./row-cases.js";
import { awkward, grouped } from "./tables.js";
import { VERB_CASES } from "./verb-cases.js";

// The support page's tables: which of the suite's cases each dialect refuses. The suite holds the rest to memory.

export const PAGE = "docs/reference/sql-support.md";

type Case = readonly [subject: string, table: DynamicFrame, apply: (df: DynamicFrame) => DynamicFrame];

/** The steps that users know by another name. */
const VERBS = {
  aggregate: "groupBy",
  beside: "concat",
  dynamicGroups: "groupByDynamic",
  groupSlice: "groupBy",
  rowIndex: "withRowIndex",
};

function operationCases(): Case[] {
  const rowWise = [...rowCases(4), ...castCases(), ...specialCases()].map((expr): Case => [
    expr.op,
    awkward,
    (df) => withOutputs(df, [{ name: "c", expr }]),
  ]);
  const across = columnCases(2).map((each): Case => {
    const { output, apply } = Object.values(USES).find(({ takes }) => takes.includes(ruleOf(each.op).reach))!;
    return [each.op, grouped, (df) => apply(df, { c: output(each) })];
  });
  return [...rowWise, ...across];
}

function verbCases(): Case[] {
  return Object.entries(VERB_CASES).flatMap(([kind, verbs]) =>
    verbs.map((verb): Case => [VERBS[kind] ?? kind, grouped, verb]),
  );
}

interface Support {
  /** The subjects of which some case has a statement. */
  readonly running: Set<string>;
  readonly refusals: { readonly subject: string; readonly reason: string }[];
}

function supportOf(cases: readonly Case[], dialect: Dialect): Support {
  const support: Support = { running: new Set(), refusals: [] };
  const tables = new Map([awkward, grouped].map((df) => [df, offlineTable(dialect, df.dtypes, "id")]));
  const reasonOf = ({ message }: UnsupportedError): string => message.slice(message.indexOf(": ") + 2);
  for (const [subject, table, apply] of cases) {
    const refusal = refusalOf(() => apply(tables.get(table)!));
    if (refusal === undefined) support.running.add(subject);
    else support.refusals.push({ subject: refusal.operation, reason: reasonOf(refusal) });
  }
  return support;
}

function tableOf([head, ...rows]: readonly string[][]): string {
  const widths = head.map((_, i) => Math.max(...[head, ...rows].map((row) => row[i].length)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

/** A row for each reason, with everything that it is given for by the same dialects. */
function refusalRows(supports: readonly Support[], subjects: readonly string[]): string[][] {
  const all = supports
    .flatMap(({ refusals }) => refusals)
    .sort((a, b) => a.subject.localeCompare(b.subject, "en"));
  const rows = new Map<string, { names: Set<string>; cells: string[] }>();
  for (const { subject, reason } of all) {
    const marks = supports.map(({ running, refusals }) => {
      if (!refusals.some((each) => each.subject === subject && each.reason === reason)) return "";
      return running.has(subject) || !subjects.includes(subject) ? "some" : "all";
    });
    const cells = [...marks, `${reason[0].toUpperCase()}${reason.slice(1)}.`];
    const row = rows.get(cells.join()) ?? { names: new Set(), cells };
    rows.set(cells.join(), row);
    row.names.add(subject.includes(" ") ? subject : `\`${subject}\``);
  }
  return Array.from(rows.values(), ({ names, cells }) => [[...names].join(" "), ...cells]);
}

export function supportTables(): { readonly text: string; readonly shares: number[] } {
  const [operations, verbs] = [operationCases(), verbCases()];
  const ofOperations = DIALECTS.map((dialect) => supportOf(operations, dialect));
  const ofBoth = DIALECTS.map((dialect, i): Support => {
    const { running, refusals } = supportOf(verbs, dialect);
    return {
      running: new Set([...running, ...ofOperations[i].running]),
      refusals: [...refusals, ...ofOperations[i].refusals],
    };
  });
  const names = DIALECTS.map(({ name }) => name);
  const shares = ofOperations.map(({ running }) => running.size / OP_NAMES.length);
  const summary = [
    [`Of ${OP_NAMES.length} operations`, ...names],
    [
      "Run, in some forms or all",
      ...ofOperations.map(({ running }, i) => `${running.size} (${Math.floor(shares[i] * 100)}%)`),
    ],
    ["Are always refused", ...ofOperations.map(({ running }) => String(OP_NAMES.length - running.size))],
  ];
  const subjects = [...OP_NAMES, ...verbs.map(([subject]) => subject)];
  return {
    shares,
    text: `${tableOf(summary)}\n\n${tableOf([["Refused", ...names, "Reason"], ...refusalRows(ofBoth, subjects)])}`,
  };
}

export function withTables(page: string, text: string): string {
  return page.replace(/(?<=<!-- support -->\n)[^]*?(?=<!-- \/support -->)/, () => `\n${text}\n\n`);
}
