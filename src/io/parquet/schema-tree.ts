import type { FileMetaData, SchemaElement } from "hyparquet";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { ENTRY_NAMES } from "../binary/file-column.js";
import { annotationOf } from "./content.js";

export interface SchemaNode {
  readonly element: SchemaElement;
  readonly children: readonly SchemaNode[];
  /** The index of its chunk in a row group. A group has none of its own. */
  readonly chunk: number;
}

/** Builds the tree of columns from the footer's list, which is in depth-first order. */
export function schemaTree({ schema, row_groups: groups }: FileMetaData, decoding: Decoding): SchemaNode[] {
  decoding.checkLimit("maxColumns", schema.length - 1);
  let next = 1;
  let chunks = 0;

  function childrenOf({ num_children: count = 0 }: SchemaElement, depth: number): SchemaNode[] {
    const children: SchemaNode[] = [];
    while (children.length < count) {
      // A list takes two levels of the tree.
      decoding.checkLimit("maxDepth", Math.floor(depth / 2));
      expectIntact(next < schema.length, "its schema is incomplete");
      const element = schema[next++];
      const chunk = element.num_children ? -1 : chunks++;
      children.push({ element, chunk, children: childrenOf(element, depth + 1) });
    }
    return children;
  }

  const nodes = childrenOf(schema[0], 0);
  const fits = next === schema.length && groups.every((group) => group.columns.length === chunks);
  expectIntact(fits, "its row groups do not match its schema");
  return nodes;
}

/**
 * The item of a node that is a list or a map. Today a list is a group around a repeated group around its item.
 * Older writers left out either group, and the format's rules for telling those apart are followed here.
 */
export function itemOf(node: SchemaNode): SchemaNode | undefined {
  if (isRepeated(node)) return once(node);
  const [repeated] = node.children;
  if (node.children.length !== 1 || !isRepeated(repeated)) return undefined;
  const annotation = annotationOf(node.element);
  if (annotation === "MAP" || annotation === "MAP_KEY_VALUE") return entryOf(repeated);
  if (annotation !== "LIST") return undefined;
  const { element, children } = repeated;
  const isNamedAsItem = element.name === "array" || element.name === `${node.element.name}_tuple`;
  return children.length === 1 && !isRepeated(children[0]) && !isNamedAsItem ? children[0] : once(repeated);
}

function isRepeated({ element }: SchemaNode): boolean {
  return element.repetition_type === "REPEATED";
}

/** One of the repeats of a repeated node. */
function once(node: SchemaNode): SchemaNode {
  return { ...node, element: { ...node.element, repetition_type: "REQUIRED" } };
}

/** A map may have keys alone. */
function entryOf({ element, children, chunk }: SchemaNode): SchemaNode | undefined {
  if (children.length === 0 || children.length > ENTRY_NAMES.length) return undefined;
  return {
    element: { name: element.name, num_children: children.length, repetition_type: "REQUIRED" },
    children: children.map((half, index) => ({
      ...half,
      element: { ...half.element, name: ENTRY_NAMES[index] },
    })),
    chunk,
  };
}
