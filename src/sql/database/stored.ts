/** A column as the database's catalog has it. */
export interface StoredColumn {
  readonly name: string;
  readonly type: StoredType;
  readonly isNullable: boolean;
}

/** A database's type, in terms that all three share. */
export type StoredType = StoredShape & {
  /** As the database writes it. */
  readonly label: string;
  /** Set where a plan's SQL would misread it as it is, as with text that compares without regard to case. */
  readonly needsCast?: boolean;
};

export type StoredShape =
  | { readonly kind: "integer"; readonly bits: number; readonly isSigned: boolean }
  /** PostgreSQL's plain `numeric` has neither a precision nor a scale. */
  | { readonly kind: "decimal"; readonly precision: number | null; readonly scale: number | null }
  | { readonly kind: "float"; readonly bits: number }
  /** `length` counts characters. `values` are those that a constraint allows. */
  | {
      readonly kind: "text";
      readonly length?: number | undefined;
      readonly bytes?: number;
      readonly values?: readonly string[] | undefined;
    }
  | { readonly kind: "enum"; readonly values: readonly string[] }
  | { readonly kind: "bool" }
  | { readonly kind: "date" }
  /** `digits` come after the point of its seconds. */
  | { readonly kind: "timestamp"; readonly hasZone: boolean; readonly digits: number }
  /** It holds the multiples of `step` microseconds. One of months or years has an infinite step. */
  | { readonly kind: "interval"; readonly step: number }
  /** An integer that is known to count microseconds. */
  | { readonly kind: "microseconds" }
  | { readonly kind: "list"; readonly item: StoredType }
  | { readonly kind: "struct"; readonly fields: ReadonlyMap<string, StoredType> }
  | { readonly kind: "other" };

export const MICROSECOND_DIGITS = 6;

export function integer(bits: number, isSigned = true): StoredShape {
  return { kind: "integer", bits, isSigned };
}
