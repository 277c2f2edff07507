/** An item of merged lists, with the items that some list puts directly before it. */
export interface Ordered<Item> {
  item: Item;
  after: Ordered<Item>[];
}

/** Merges lists so that each item comes once and each list keeps its order. Where two disagree, the first wins. */
export function mergeInOrder<Item>(
  lists: readonly (readonly Item[])[],
  keyOf: (item: Item) => string,
): Ordered<Item>[] {
  const nodes = new Map<string, Ordered<Item>>();
  for (const list of lists) {
    let previous: Ordered<Item> | undefined;
    for (const item of list) {
      const known = nodes.get(keyOf(item));
      const node = known ?? { item, after: [] };
      nodes.set(keyOf(item), node);
      if (previous && known && withPredecessors([previous]).has(node)) continue;
      if (previous && !node.after.includes(previous)) node.after.push(previous);
      previous = node;
    }
  }
  return [...withPredecessors(nodes.values())];
}

/** The nodes, each preceded by all that must come before it. */
function withPredecessors<Item>(nodes: Iterable<Ordered<Item>>, found = new Set<Ordered<Item>>()): Set<Ordered<Item>> {
  for (const node of nodes) {
    if (!found.has(node)) withPredecessors(node.after, found).add(node);
  }
  return found;
}
