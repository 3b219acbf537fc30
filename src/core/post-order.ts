/**
 * Each distinct node reachable from `roots`, children before parents and left before right.
 * It keeps its own stack, because a chain of operations can be deeper than the call stack.
 */
export function postOrder<Node>(roots: readonly Node[], childrenOf: (node: Node) => readonly Node[]): Node[] {
  const order: Node[] = [];
  const seen = new Set<Node>();
  const path: { node?: Node; children: readonly Node[]; next: number }[] = [{ children: roots, next: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    if (top.next === top.children.length) {
      path.pop();
      if (top.node !== undefined) order.push(top.node);
      continue;
    }
    const node = top.children[top.next++];
    if (seen.has(node)) continue;
    seen.add(node);
    path.push({ node, children: childrenOf(node), next: 0 });
  }
  return order;
}

/** Builds a result for each root from the leaves up. A node that is shared is built once. */
export function buildUp<Node extends object & { readonly args?: readonly Node[] }, Result>(
  roots: readonly Node[],
  build: (node: Node, args: Result[]) => Result,
): Result[] {
  const results = new Map<Node, Result>();
  const resultOf = (node: Node): Result => results.get(node)!;
  for (const node of postOrder(roots, ({ args = [] }) => args))
    results.set(node, build(node, node.args?.map(resultOf) ?? []));
  return roots.map(resultOf);
}
