import type { FileMetaData, SchemaElement } from "hyparquet";
import type { ArrowField } from "../arrow/schema.js";
import type { Decoding } from "../binary/decoding.js";
import { type Described, type FileColumn, isNested, pathOf } from "../binary/file-column.js";
import { declaredFields, fieldFinder, reconciled } from "./arrow-schema.js";
import { describeElement } from "./content.js";
import { itemOf, type SchemaNode, schemaTree } from "./schema-tree.js";

export interface ParquetColumn extends FileColumn {
  readonly element: SchemaElement;
  /** An entry has a value here when its definition level is at least this. */
  readonly level: number;
  /** How many lists it is within. */
  readonly repetition: number;
  /** The index of its chunk in a row group. A struct or a list has none of its own. */
  readonly chunk: number;
  /** For a group: a column within it whose levels tell where it is null, even if no field is wanted. */
  readonly witness: ParquetColumn | undefined;
}

/** What a group passes down to its children. */
interface Nesting {
  readonly level: number;
  readonly repetition: number;
  readonly depth: number;
}

const LIST: Described = { content: { kind: "list" }, typeName: "Parquet's LIST type" };

export function readColumns(footer: FileMetaData, decoding: Decoding): ParquetColumn[] {
  function fieldsOf(
    nodes: readonly SchemaNode[],
    declared: readonly ArrowField[],
    parent: string | undefined,
    nesting: Nesting,
  ): ParquetColumn[] {
    const find = fieldFinder(declared, nodes.length);
    return nodes.map((node, index) => {
      const { name } = node.element;
      return columnOf(node, find(name, index), pathOf(parent, name), nesting);
    });
  }

  function columnOf(
    node: SchemaNode,
    declared: ArrowField | undefined,
    path: string,
    outer: Nesting,
  ): ParquetColumn {
    const { repetition, depth } = outer;
    decoding.checkLimit("maxDepth", depth);
    const { element, chunk } = node;
    const isOptional = element.repetition_type === "OPTIONAL";
    const level = outer.level + Number(isOptional);
    const [item, members] = [itemOf(node), declared?.children ?? []];
    const children = item
      ? [
          columnOf(item, fieldFinder(members, 1)(item.element.name, 0), path, {
            level: level + 1,
            repetition: repetition + 1,
            depth: depth + 1,
          }),
        ]
      : fieldsOf(node.children, members, path, { level, repetition, depth: depth + 1 });
    const leaves = children.map((child) => child.witness ?? child);
    const witness = leaves.find((leaf) => leaf.repetition === repetition) ?? leaves.at(0);
    const described = reconciled(item ? LIST : describeElement(element), declared);
    const hasNoNulls = footer.row_groups.every(
      (group) => group.columns[chunk]?.meta_data?.statistics?.null_count === 0n,
    );
    const mayHoldNull = isOptional && !(depth === 0 && hasNoNulls);
    const fields = isNested(described.content) ? children : [];
    return {
      name: element.name,
      path,
      ...described,
      mayHoldNull,
      fields,
      element,
      level,
      repetition,
      chunk,
      witness,
    };
  }

  const declared = declaredFields(footer, decoding);
  return fieldsOf(schemaTree(footer, decoding), declared, undefined, { level: 0, repetition: 0, depth: 0 });
}
