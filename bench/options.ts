import { parseArgs } from "node:util";
import type { Case } from "./cases/case.js";
import { CASES } from "./cases/index.js";
import { MILLION, TEN_MILLION, THOUSAND } from "./results.js";
import { SIDE_NAMES, type SideName } from "./sides/index.js";

const PEERS = SIDE_NAMES.filter((side) => side !== "typeframe");
const CHECKS = [
  "peak-memory",
  "first-run",
  "row-functions",
  "rows",
  "flights",
  "variations",
  "busy-process",
  "retained-memory",
] as const;

export type Check = (typeof CHECKS)[number];

export const USAGE = `npm run bench -- [options]

With no --cases, --sizes or --checks it runs everything. Lists are separated by commas.

  --cases=join,sort     the cases whose names contain one of these
  --sizes=1e3,1e6       numbers of rows (default ${THOUSAND},${MILLION},${TEN_MILLION})
  --peers=polars        any of: ${PEERS.join(", ")}
  --checks=flights      any of: ${CHECKS.join(", ")}
  --quick               above a million rows, runs only typeframe and nodejs-polars
  --profile=FOLDER      saves a CPU profile of typeframe's process at each size
  --save=FILE           saves the results as JSON
  --load=FILE           reports saved results, and runs nothing
  --write               puts what it measured in docs/reference/performance.md, and draws the chart`;

export interface Options {
  readonly cases: readonly Case[];
  readonly sizes: readonly number[];
  readonly sides: readonly SideName[];
  readonly checks: readonly Check[];
  readonly quick?: boolean;
  readonly profile?: string;
  readonly save?: string;
  readonly load?: string;
  readonly write?: boolean;
  readonly help?: boolean;
}

export function readOptions(args: string[]): Options {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const lists = { cases: text, sizes: text, peers: text, checks: text };
  const paths = { profile: text, save: text, load: text };
  const options = { ...lists, ...paths, quick: flag, write: flag, help: flag };
  const { cases, sizes, peers, checks, ...others } = parseArgs({ args, options }).values;
  const choosesCases = cases !== undefined || sizes !== undefined;
  const usualSizes = checks !== undefined && !choosesCases ? [] : [THOUSAND, MILLION, TEN_MILLION];
  return {
    ...others,
    cases: cases === undefined ? CASES : casesMatching(cases.split(",")),
    sizes: sizes?.split(",").map((size) => Math.ceil(positive(size))) ?? usualSizes,
    sides: ["typeframe", ...(peers === undefined ? PEERS : among(PEERS, peers))],
    checks: checks === undefined ? (choosesCases ? [] : CHECKS) : among(CHECKS, checks),
  };
}

function casesMatching(parts: readonly string[]): Case[] {
  const names = CASES.map(({ name }) => name);
  const unknown = parts.find((part) => !names.some((name) => name.includes(part)));
  if (unknown !== undefined) throw new Error(`no case's name contains '${unknown}': ${names.join("; ")}`);
  return CASES.filter(({ name }) => parts.some((part) => name.includes(part)));
}

export function positive(text: string): number {
  if (!(Number(text) > 0)) throw new Error(`'${text}' is not a positive number`);
  return Number(text);
}

export function among<Name extends string>(known: readonly Name[], list: string): Name[] {
  const chosen = list.split(",").filter((name) => name !== "");
  const unknown = chosen.find((name) => !known.includes(name as Name));
  if (unknown !== undefined) throw new Error(`'${unknown}' is not one of: ${known.join(", ")}`);
  return known.filter((name) => chosen.includes(name));
}
