import type { Kind } from "./shapes.js";

/** A name for the kinds that have something in common. Rules are written with these. */
export type Family =
  | "any"
  /** Its values can be compared by size. */
  | "ordered"
  /** An integer or a float. A decimal follows rules of its own. */
  | "number"
  | "integer"
  /** A point on the calendar. */
  | "instant"
  /** Its values are texts. */
  | "textual"
  /** Literal text beside it stands for one of its values. */
  | "spelt"
  /** `describe` gives its statistics as numbers, and the others' as text. */
  | "measured"
  /** It has a least and a greatest value, so a result can be out of range. */
  | "bounded";

export const FAMILIES = {
  i64: ["any", "ordered", "number", "integer", "measured", "bounded"],
  u32: ["any", "ordered", "number", "integer", "measured", "bounded"],
  f64: ["any", "ordered", "number", "measured"],
  str: ["any", "ordered", "textual"],
  bool: ["any", "ordered", "measured"],
  date: ["any", "ordered", "instant", "spelt", "bounded"],
  datetime: ["any", "ordered", "instant", "spelt", "bounded"],
  duration: ["any", "ordered", "spelt", "bounded"],
  decimal: ["any", "ordered", "spelt", "measured", "bounded"],
  enum: ["any", "ordered", "textual", "spelt"],
  struct: ["any"],
  list: ["any"],
} as const satisfies Record<Kind, readonly Family[]>;

/** A kind, or a family of them. */
export type Kinds = Kind | Family;

export function isAmong(kind: Kind, kinds: Kinds): boolean {
  return kind === kinds || (FAMILIES[kind] as readonly Kinds[]).includes(kinds);
}

/** The twin of `isAmong`: every kind that is among these. */
export type KindsIn<Named extends Kinds> = Named extends Kind
  ? Named
  : { [K in Kind]: Named extends (typeof FAMILIES)[K][number] ? K : never }[Kind];
