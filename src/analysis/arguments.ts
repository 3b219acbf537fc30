import { takesNames } from "./formula/words.js";

// Which arguments of typeframe's calls name columns, and whose columns those are.

/**
 * What a string means where a value is used. An "input" is a name that may also come in an object or a callback.
 * A "chooser" is a name within a selector, where another selector is only a part of the choice.
 */
export type Role = "input" | "name" | "chooser" | "formula" | "literal";

/** Some of the arguments of a verb, or of another call that takes expressions and names. */
export interface Slot {
  /** What has the columns: the receiver, the result, or the argument at an index. */
  readonly of: "receiver" | "result" | number;
  /** With "key", it is the keys of an object that name columns. */
  readonly role: Role | "key";
  /** The range of the arguments. The default is all of them. */
  readonly args?: readonly [from: number, to?: number];
  /** It is not those arguments themselves, but these of their members. */
  readonly options?: readonly string[] | "all";
}

const FIRST = [0, 1] as const;
const INPUTS = [{ of: "receiver", role: "input" }] as const;
const NAMES = [{ of: "receiver", role: "name" }] as const;
const KEYS = { of: "receiver", role: "key", args: FIRST } as const;

const option = (of: Slot["of"], ...options: string[]): Slot => ({ of, role: "name", options });

const RESHAPES = [option("receiver", "on", "index", "values")];
const ALONG_AN_INDEX: Slot[] = [{ of: "receiver", role: "name", args: FIRST }, option("receiver", "groupBy")];
const JOINS = [
  option("receiver", "on", "leftOn", "by", "byLeft"),
  option(0, "on", "rightOn", "by", "byRight"),
];
const READS: Slot[] = [
  option("result", "columns"),
  { of: "result", role: "key", options: ["dtypes", "decimal", "dateOrder"] },
];

const SLOTS = new Map<string, readonly Slot[]>(
  Object.entries({
    select: INPUTS,
    withColumns: INPUTS,
    filter: INPUTS,
    sort: INPUTS,
    groupBy: INPUTS,
    partitionBy: INPUTS,
    agg: INPUTS,
    withRules: INPUTS,
    drop: NAMES,
    dropNulls: NAMES,
    unnest: NAMES,
    explode: NAMES,
    pick: NAMES,
    omit: NAMES,
    getColumn: NAMES,
    item: NAMES,
    unique: [...NAMES, option("receiver", "subset")],
    pivot: RESHAPES,
    unpivot: RESHAPES,
    topK: [option("receiver", "by")],
    bottomK: [option("receiver", "by")],
    groupByDynamic: ALONG_AN_INDEX,
    rolling: ALONG_AN_INDEX,
    upsample: ALONG_AN_INDEX,
    rename: [KEYS],
    cast: [KEYS],
    fillNull: [KEYS, { of: "receiver", role: "literal", options: "all" }],
    join: JOINS,
    joinAsof: JOINS,
    compile: [{ of: 0, role: "input", args: [1] }],
    table: [option(1, "key")],
    createTable: [option(1, "key")],
  } satisfies Record<string, readonly Slot[]>),
);

/** Whether a call reads files, whose schema is its second argument or among the options there. */
export function readsFiles(name: string | undefined): boolean {
  return /^(?:read|scan)/.test(name ?? "");
}

/** There are none for a call that builds an expression. */
export function slotsOf(name: string | undefined): readonly Slot[] {
  return readsFiles(name) ? READS : (SLOTS.get(name ?? "") ?? []);
}

const ROLES = new Map<string, Role>([
  ["col", "name"],
  ["bound col", "name"],
  ["byName", "name"],
  [".exclude", "name"],
  [".union", "name"],
  [".intersect", "name"],
  ["with columns", "input"],
  ["struct", "input"],
]);

/** The role of an argument of a call that builds an expression. */
export function roleIn(name: string, index: number): Role {
  if (name === "expr" || name === "bound expr") return index === 0 ? "formula" : "literal";
  const isKeyed = name.startsWith(".") && takesNames({ kind: "method", text: name.slice(1) });
  return ROLES.get(name) ?? (isKeyed ? "input" : "literal");
}

export function isBound(name: string | undefined): boolean {
  return name === "bound col" || name === "bound expr";
}

/** The calls in which a key names a column of the result. */
export const NAMING_BY_KEY = ["select", "withColumns", "groupBy", "agg", "schema", "extend", "frame"];
