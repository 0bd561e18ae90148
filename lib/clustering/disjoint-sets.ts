/** Union-find over the numbers from 0 to `count` - 1. */
export class DisjointSets {
  private readonly parents: number[];
  private readonly sizes: number[];

  constructor(count: number) {
    this.parents = Array.from({ length: count }, (_, index) => index);
    this.sizes = this.parents.map(() => 1);
  }

  /** Joins two sets, unless that would make one of more than `largest`. */
  join(a: number, b: number, largest = Infinity): void {
    const [rootA, rootB] = [this.rootOf(a), this.rootOf(b)];
    const [sizeA = 0, sizeB = 0] = [this.sizes[rootA], this.sizes[rootB]];
    if (rootA === rootB || sizeA + sizeB > largest) return;
    const [root, child] = sizeA >= sizeB ? [rootA, rootB] : [rootB, rootA];
    this.parents[child] = root;
    this.sizes[root] = sizeA + sizeB;
  }

  /** Sorts items into the sets that their positions belong to. */
  group<Item>(items: Item[]): Item[][] {
    return [...Map.groupBy(items, (_, index) => this.rootOf(index)).values()];
  }

  private rootOf(member: number): number {
    let root = member;
    while (this.parents[root] !== root) root = this.parents[root] ?? root;
    return root;
  }
}
