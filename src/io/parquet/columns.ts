import type { FileMetaData, SchemaElement } from "hyparquet";
import type { ArrowField } from "../arrow/schema.js";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { type FileColumn, pathOf } from "../binary/file-column.js";
import { declaredFields, fieldFinder, reconciled } from "./arrow-schema.js";
import { describeElement, isRepeated } from "./content.js";

export interface ParquetColumn extends FileColumn {
  readonly element: SchemaElement;
  /** A row has a value here when its definition level is at least this. */
  readonly level: number;
  /** The index of its chunk in a row group. A struct has none of its own. */
  readonly chunk: number;
  /** For a struct: a field at any depth whose levels tell where it is null, even if no field is wanted. */
  readonly witness: ParquetColumn | undefined;
}

/** What a group passes down to its children. */
interface Parent {
  readonly path: string | undefined;
  readonly level: number;
  readonly depth: number;
}

/** Builds the tree of columns from the footer's list, which is in depth-first order. */
export function readColumns(footer: FileMetaData, decoding: Decoding): ParquetColumn[] {
  const { schema, row_groups: groups } = footer;
  decoding.checkLimit("maxColumns", schema.length - 1);
  let next = 1;
  let chunks = 0;

  function childrenOf(
    { num_children: count = 0 }: SchemaElement,
    declared: readonly ArrowField[],
    parent: Parent,
  ): ParquetColumn[] {
    const find = fieldFinder(declared, count);
    const children: ParquetColumn[] = [];
    while (children.length < count) {
      expectIntact(next < schema.length, "its schema is incomplete");
      const element = schema[next++];
      children.push(columnOf(element, find(element.name, children.length), parent));
    }
    return children;
  }

  function columnOf(element: SchemaElement, declared: ArrowField | undefined, parent: Parent): ParquetColumn {
    const { depth } = parent;
    decoding.checkLimit("maxDepth", depth);
    const path = pathOf(parent.path, element.name);
    const isOptional = element.repetition_type === "OPTIONAL";
    const level = parent.level + Number(isOptional);
    const chunk = element.num_children ? -1 : chunks++;
    const children = childrenOf(element, declared?.children ?? [], { path, level, depth: depth + 1 });
    const witness = children.flatMap((child) => (isRepeated(child.element) ? [] : witnessOf(child)))[0];
    const described = reconciled(describeElement(element, witness !== undefined), declared);
    const hasNoNulls = groups.every(
      (group) => group.columns[chunk]?.meta_data?.statistics?.null_count === 0n,
    );
    const mayHoldNull = isOptional && !(depth === 0 && hasNoNulls);
    const fields = described.content.kind === "struct" ? children : [];
    return { name: element.name, path, ...described, mayHoldNull, fields, element, level, chunk, witness };
  }

  const columns = childrenOf(schema[0], declaredFields(footer, decoding), {
    path: undefined,
    level: 0,
    depth: 0,
  });
  const fits = next === schema.length && groups.every((group) => group.columns.length === chunks);
  expectIntact(fits, "its row groups do not match its schema");
  return columns;
}

function witnessOf(column: ParquetColumn): ParquetColumn | [] {
  return column.chunk === -1 ? (column.witness ?? []) : column;
}
