/** What was done to the graph. A funnel's `rest` are the neighbours of `vertex` other than `partner`. */
type Step =
  | { readonly kind: "removed" | "taken"; readonly vertex: number }
  | { readonly kind: "joined"; readonly vertex: number; readonly partner: number }
  | { readonly kind: "funnel"; readonly vertex: number; readonly partner: number; readonly rest: readonly number[] };

/** A simple graph in which a largest independent set is sought. It shrinks by steps that can be undone and lifted. */
export class ShrinkingGraph {
  readonly present: Uint8Array;
  /** How many vertices the steps so far add to an independent set of what is left. */
  gained = 0;
  /** Arcs visited so far. */
  steps = 0;
  private readonly trail: Step[] = [];
  /** The vertices whose neighbours have changed since the rules were tried on them. */
  private readonly pending: number[];
  private readonly isPending: Uint8Array;
  private readonly stamps: Float64Array;
  private stamp = 0;
  /** For the test of confinement: whether a vertex has one neighbour in the set S, or several. */
  private readonly links: Uint8Array;

  constructor(readonly neighbours: readonly number[][]) {
    this.present = new Uint8Array(neighbours.length).fill(1);
    this.pending = [...neighbours.keys()];
    this.isPending = this.present.slice();
    this.links = new Uint8Array(neighbours.length);
    this.stamps = new Float64Array(neighbours.length);
  }

  get mark(): number {
    return this.trail.length;
  }

  remove(vertex: number): void {
    for (const u of this.neighbours[vertex]) {
      this.unlink(u, vertex);
      this.touch(u);
    }
    this.present[vertex] = 0;
    this.trail.push({ kind: "removed", vertex });
  }

  /** Puts a vertex in the independent set. */
  take(vertex: number): void {
    const around = this.neighbours[vertex];
    while (around.length > 0) this.remove(around[around.length - 1]);
    this.remove(vertex);
    this.trail.push({ kind: "taken", vertex });
    this.gained++;
  }

  undo(mark: number): void {
    const { neighbours, trail } = this;
    while (trail.length > mark) {
      const step = trail.pop() as Step;
      if (step.kind === "removed") {
        for (const u of neighbours[step.vertex]) neighbours[u].push(step.vertex);
        this.present[step.vertex] = 1;
      } else if (step.kind === "joined") {
        this.unlink(step.vertex, step.partner);
        this.unlink(step.partner, step.vertex);
      } else this.gained--;
    }
  }

  /** The independent set that the steps since `mark` have chosen, in the graph as it was then. */
  lift(mark: number): Set<number> {
    const chosen = new Set<number>();
    for (const step of this.trail.slice(mark).reverse()) {
      if (step.kind === "taken") chosen.add(step.vertex);
      if (step.kind === "funnel") chosen.add(step.rest.some((u) => chosen.has(u)) ? step.partner : step.vertex);
    }
    this.steps += 5 * (this.trail.length - mark);
    return chosen;
  }

  /** Applies the rules of domination, funnels and confinement where the graph has changed. Some largest independent set survives each. */
  reduce(): void {
    for (let v = this.pending.pop(); v !== undefined; v = this.pending.pop()) {
      this.isPending[v] = 0;
      if (!this.present[v]) continue;
      if (this.neighbours[v].length <= 1) this.take(v);
      else this.reduceAt(v);
    }
  }

  /**
   * The mirrors of `v`: each vertex u two steps from `v` such that the neighbours of `v` that are not adjacent to u
   * form a clique.
   */
  mirrors(v: number): number[] {
    const { neighbours, stamps } = this;
    const around = neighbours[v];
    const second = new Set<number>();
    const near = this.stampAll(around);
    for (const u of around) for (const x of neighbours[u]) if (x !== v && stamps[x] !== near) second.add(x);
    return [...second].filter((x) => {
      const own = this.stampAll(neighbours[x]);
      return this.isClique(around.filter((u) => stamps[u] !== own));
    });
  }

  /** The connected components on those of `vertices` that are present. */
  components(vertices: readonly number[]): number[][] {
    const { neighbours, stamps } = this;
    const seen = ++this.stamp;
    const components: number[][] = [];
    for (const root of vertices) {
      if (!this.present[root] || stamps[root] === seen) continue;
      stamps[root] = seen;
      const members = [root];
      for (const v of members) {
        this.steps += neighbours[v].length;
        for (const u of neighbours[v]) {
          if (stamps[u] !== seen) members.push(u);
          stamps[u] = seen;
        }
      }
      components.push(members);
    }
    return components;
  }

  /**
   * Tries the rules at `v`. Domination comes first: a neighbour of `v` that is adjacent to all its other neighbours can
   * hand its place in a set to `v`.
   */
  private reduceAt(v: number): void {
    const around = this.neighbours[v];
    const near = this.stampAll(around);
    const others = around.length - 1;
    let [dominant, apart, links] = [-1, -1, 0];
    for (let i = 0; i < around.length && dominant < 0; i++) {
      const shared = this.countStamped(around[i], near);
      if (shared === others) dominant = around[i];
      if (shared === 0) apart = around[i];
      links += shared;
    }
    if (dominant >= 0) this.remove(dominant);
    else if (apart >= 0 && links === others * (others - 1)) this.foldFunnel(v, apart);
    else if (this.isUnconfined(v)) this.remove(v);
  }

  /**
   * Xiao and Nagamochi's test of confinement. Suppose that every largest independent set holds `v`, and therefore the
   * vertices S found so far. A vertex u with one neighbour in S could replace that neighbour, unless the set holds
   * another neighbour of u, which is not adjacent to S. If u has only one such neighbour, it joins S. If u has none,
   * the supposition was false, and `v` can be removed.
   */
  private isUnconfined(v: number): boolean {
    const { neighbours, stamps, links } = this;
    const reached = ++this.stamp;
    const border: number[] = [];
    for (let next = v; next >= 0; ) {
      stamps[next] = reached;
      for (const u of neighbours[next]) {
        links[u] = stamps[u] === reached ? 2 : 1;
        if (stamps[u] !== reached) border.push(u);
        stamps[u] = reached;
      }
      next = -1;
      for (const u of border) {
        if (links[u] > 1) continue;
        const around = neighbours[u];
        let [beyond, count, i] = [-1, 0, 0];
        for (; i < around.length && count < 2; i++) {
          if (stamps[around[i]] === reached) continue;
          beyond = around[i];
          count++;
        }
        this.steps += 2 + i;
        if (count === 0) return true;
        if (count === 1) next = beyond;
      }
    }
    return false;
  }

  /**
   * Xiao and Nagamochi's funnel: the neighbours of `vertex` other than `partner` are a clique, so some largest set
   * holds `vertex` or `partner`. One of the two fits unless the set holds a neighbour of each, which new edges forbid.
   * With two neighbours, this is degree-2 folding. The two have no common neighbour, since it would dominate `vertex`.
   */
  private foldFunnel(vertex: number, partner: number): void {
    const { neighbours, stamps } = this;
    this.remove(vertex);
    this.remove(partner);
    const rest = neighbours[vertex].filter((u) => u !== partner);
    this.trail.push({ kind: "funnel", vertex, partner, rest });
    this.gained++;
    for (const u of rest) {
      const near = this.stampAll(neighbours[u]);
      for (const x of neighbours[partner]) {
        if (stamps[x] === near) continue;
        neighbours[u].push(x);
        neighbours[x].push(u);
        this.trail.push({ kind: "joined", vertex: u, partner: x });
      }
    }
  }

  private isClique(members: readonly number[]): boolean {
    const inside = this.stampAll(members);
    return members.every((u) => this.countStamped(u, inside) === members.length - 1);
  }

  private countStamped(v: number, stamp: number): number {
    const { stamps } = this;
    const around = this.neighbours[v];
    let count = 0;
    for (let i = 0; i < around.length; i++) if (stamps[around[i]] === stamp) count++;
    this.steps += around.length;
    return count;
  }

  private stampAll(vertices: readonly number[]): number {
    const stamp = ++this.stamp;
    for (let i = 0; i < vertices.length; i++) this.stamps[vertices[i]] = stamp;
    this.steps += 4 + vertices.length;
    return stamp;
  }

  private unlink(v: number, u: number): void {
    const around = this.neighbours[v];
    around[around.indexOf(u)] = around[around.length - 1];
    around.pop();
    this.steps += 8;
  }

  private touch(v: number): void {
    if (!this.isPending[v]) this.pending.push(v);
    this.isPending[v] = 1;
  }
}
