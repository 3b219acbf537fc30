import { bool } from "./bool.js";
import { decimal } from "./decimal.js";
import type { CompositeDefinition, KindDefinition } from "./definition.js";
import { duration } from "./duration.js";
import { date, datetime } from "./instants.js";
import { list } from "./list.js";
import { f64, i64, u32 } from "./numbers.js";
import { type CompositeDtype, type Dtype, type DtypeOfKind, type Kind, kindOf } from "./shapes.js";
import { struct } from "./struct.js";
import { enumeration, str } from "./texts.js";

type DefinitionOf<D> = [D] extends [CompositeDtype]
  ? CompositeDefinition<D>
  : KindDefinition<D & DtypeOfKind<Kind>>;

const KINDS: { readonly [K in Kind]: DefinitionOf<DtypeOfKind<K>> } = {
  i64,
  u32,
  f64,
  str,
  bool,
  date,
  datetime,
  duration,
  decimal,
  enum: enumeration,
  struct,
  list,
};

export function definitionOf(dtype: Dtype): KindDefinition {
  return KINDS[kindOf(dtype)];
}

export function compositeDefinitionOf({ kind }: CompositeDtype): CompositeDefinition {
  return KINDS[kind];
}
