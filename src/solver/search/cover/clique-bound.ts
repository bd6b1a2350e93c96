/** Propagation is tried only if it would have to take at most this share of the cliques off the bound. */
const PARAMETERS = { maxExcess: 0.25 } as const;

/** What stands in `excludedBy` for a vertex that is still free. */
const FREE = -1;

/**
 * Bounds an independent set by a partition into cliques, each of which holds at most one of the set's vertices. As in
 * Li and Quan's MaxCLQ, unit propagation then finds disjoint groups of cliques that cannot all hold a vertex of the
 * set, and each such group lowers the bound by 1.
 */
export class CliqueBound {
  /** Arcs visited so far. */
  steps = 0;
  private cliques: number[][] = [];
  private readonly cliqueOf: Int32Array;
  /** For each vertex, the clique whose chosen vertex is its neighbour and so excludes it. */
  private readonly excludedBy: Int32Array;
  /**
   * For each clique, `count` is its free vertices, or while partitioning its neighbours of one vertex. `spent` says
   * whether it is in a group.
   */
  private readonly count: Int32Array;
  private readonly spent: Uint8Array;
  private readonly excluded: number[] = [];

  constructor(private readonly neighbours: readonly (readonly number[])[]) {
    const size = neighbours.length;
    this.cliqueOf = new Int32Array(size);
    this.excludedBy = new Int32Array(size).fill(FREE);
    this.count = new Int32Array(size);
    this.spent = new Uint8Array(size);
  }

  /**
   * Whether no independent set in this component has more than `most` vertices. False means only that this was not
   * shown.
   */
  isAtMost(component: readonly number[], most: number): boolean {
    const { count, spent } = this;
    this.partition(component);
    const { cliques } = this;
    let excess = cliques.length - most;
    if (excess > PARAMETERS.maxExcess * cliques.length) return false;
    for (let c = 0; c < cliques.length; c++) [count[c], spent[c]] = [cliques[c].length, 0];
    for (const c of [...cliques.keys()].sort((a, b) => count[a] - count[b])) {
      if (excess <= 0) break;
      if (spent[c]) continue;
      const group = new Set<number>();
      if (!cliques[c].every((v) => this.fails(v, group))) continue;
      for (const member of group) spent[member] = 1;
      excess--;
    }
    return excess <= 0;
  }

  /** Partitions the component into cliques: by rising degree, each vertex joins the largest clique that it can. */
  private partition(component: readonly number[]): void {
    const { neighbours, cliqueOf, count } = this;
    const cliques: number[][] = [];
    for (const v of component) cliqueOf[v] = -1;
    for (const v of component.toSorted((a, b) => neighbours[a].length - neighbours[b].length)) {
      let best = -1;
      for (const u of neighbours[v]) if (cliqueOf[u] >= 0) count[cliqueOf[u]] = 0;
      for (const u of neighbours[v]) {
        const c = cliqueOf[u];
        if (c >= 0 && ++count[c] === cliques[c].length && (best < 0 || count[c] > count[best])) best = c;
      }
      cliqueOf[v] = best < 0 ? cliques.push([]) - 1 : best;
      cliques[cliqueOf[v]].push(v);
      this.steps += 30 + 2 * neighbours[v].length;
    }
    this.cliques = cliques;
  }

  /** Whether choosing `first` leaves some clique without a vertex. If so, the cliques that show it join `group`. */
  private fails(first: number, group: Set<number>): boolean {
    const { cliques, cliqueOf, excludedBy, excluded, count } = this;
    const emptied = this.propagate(first);
    if (emptied >= 0) {
      const involved = new Set([cliqueOf[first], emptied]);
      for (const c of involved) {
        group.add(c);
        if (c !== cliqueOf[first]) for (const v of cliques[c]) if (excludedBy[v] !== FREE) involved.add(excludedBy[v]);
      }
    }
    for (let v = excluded.pop(); v !== undefined; v = excluded.pop()) {
      excludedBy[v] = FREE;
      count[cliqueOf[v]]++;
    }
    return emptied >= 0;
  }

  /**
   * Chooses `first`, and then the only free vertex of each clique that has just one. Returns a clique that has no free
   * vertex left, or −1.
   */
  private propagate(first: number): number {
    const { neighbours, cliques, cliqueOf, excludedBy, count, spent } = this;
    const chosen = [first];
    for (const v of chosen) {
      this.steps += 10 + 2 * neighbours[v].length;
      for (const u of neighbours[v]) {
        const c = cliqueOf[u];
        if (c === cliqueOf[v] || spent[c] || excludedBy[u] !== FREE) continue;
        excludedBy[u] = cliqueOf[v];
        this.excluded.push(u);
        if (--count[c] === 0) return c;
        if (count[c] === 1) for (const x of cliques[c]) if (excludedBy[x] === FREE) chosen.push(x);
      }
    }
    return -1;
  }
}
