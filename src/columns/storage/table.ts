import type { Storage } from "../../core/dtype.js";
import type { Column } from "../column.js";
import { boolStorage } from "./bool.js";
import type { StorageDefinition } from "./definition.js";
import { floatStorage } from "./float.js";
import { intStorage } from "./int.js";
import { listStorage } from "./list.js";
import { structStorage } from "./struct.js";
import { textStorage } from "./text.js";

const STORAGES = {
  int: intStorage,
  float: floatStorage,
  bool: boolStorage,
  text: textStorage,
  struct: structStorage,
  list: listStorage,
} satisfies { readonly [S in Storage]: StorageDefinition<Extract<Column, { storage: S }>> };

export function definitionOfStorage(storage: Storage): StorageDefinition {
  return STORAGES[storage];
}
