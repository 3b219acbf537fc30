import { SmallMap } from "./small-map.js";

/**
 * Each distinct node reachable from `roots`, children before parents and left before right.
 * It keeps its own stack, because a chain of operations can be deeper than the call stack.
 */
export function postOrder<Node>(roots: readonly Node[], childrenOf: (node: Node) => readonly Node[]): Node[] {
  const order: Node[] = [];
  const seen = new SmallMap<Node, true>();
  let top: Visit<Node> | null = { node: null, children: roots, next: 0, parent: null };
  while (top !== null) {
    if (top.next === top.children.length) {
      if (top.node !== null) order.push(top.node);
      top = top.parent;
      continue;
    }
    const node: Node = top.children[top.next++];
    if (seen.get(node)) continue;
    seen.add(node, true);
    const children = childrenOf(node);
    if (children.length === 0) order.push(node);
    else top = { node, children, next: 0, parent: top };
  }
  return order;
}

/** A node whose children are being visited. */
interface Visit<Node> {
  readonly node: Node | null;
  readonly children: readonly Node[];
  next: number;
  readonly parent: Visit<Node> | null;
}

const NO_NODES: readonly never[] = [];

/** Builds a result for each root from the leaves up. A node that is shared is built once. */
export function buildUp<Node extends object & { readonly args?: readonly Node[] }, Result>(
  roots: readonly Node[],
  build: (node: Node, args: Result[]) => Result,
): Result[] {
  const results = new SmallMap<Node, Result>();
  function resultsOf(nodes: readonly Node[]): Result[] {
    const found: Result[] = [];
    for (let i = 0; i < nodes.length; i++) found.push(results.get(nodes[i])!);
    return found;
  }
  const argsOf = (node: Node): readonly Node[] => node.args ?? NO_NODES;
  for (const node of postOrder(roots, argsOf)) results.add(node, build(node, resultsOf(argsOf(node))));
  return resultsOf(roots);
}
