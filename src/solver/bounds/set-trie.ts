import type { ReverseSets } from "../../instance/uncertainty/reverse-sets.js";

/**
 * The reverse reachable sets as some candidate seeds see them. Sets with the same candidates share a node of a trie, and one
 * multiplier, which makes a pass over millions of sets a pass over thousands of nodes. A node has its parent's candidates and
 * one more. The root holds the sets without a candidate, and its multiplier stays 1.
 */
export class SetTrie {
  readonly candidates: number[] = [];
  private readonly isCandidate: Uint8Array;
  private readonly nodeOf: Int32Array;
  /** By node. A parent comes before its children, and `weight` is the reward of the node's own sets. */
  private readonly parent: number[] = [0];
  private readonly vertex: number[] = [-1];
  private readonly depth: number[] = [0];
  private readonly weight: number[];
  private readonly multiplier: number[] = [1];
  private readonly lastChild: number[] = [0];
  private scratch = new Float64Array();

  constructor(
    private readonly scenarios: ReverseSets,
    private readonly reward: Float64Array | undefined,
  ) {
    const size = scenarios.start.length - 1;
    this.isCandidate = new Uint8Array(size);
    this.nodeOf = new Int32Array(size * scenarios.count);
    this.weight = [scenarios.count * (reward?.reduce((total, own) => total + own, 0) ?? size)];
  }

  get size(): number {
    return this.parent.length;
  }

  has(v: number): boolean {
    return this.isCandidate[v] === 1;
  }

  /** Makes `v` a candidate, by partition refinement. Each set keeps its multiplier. */
  add(v: number): void {
    const { nodeOf, parent, vertex, depth, weight, multiplier, lastChild } = this;
    const { start, sets } = this.scenarios;
    this.candidates.push(v);
    this.isCandidate[v] = 1;
    for (let i = start[v]; i < start[v + 1]; i++) {
      const from = nodeOf[sets[i]];
      if (vertex[lastChild[from]] !== v) {
        lastChild[from] = parent.push(from) - 1;
        vertex.push(v);
        depth.push(depth[from] + 1);
        weight.push(0);
        multiplier.push(multiplier[from]);
        lastChild.push(0);
      }
      const own = this.rewardOf(sets[i]);
      weight[from] -= own;
      weight[lastChild[from]] += own;
      nodeOf[sets[i]] = lastChild[from];
    }
  }

  /** Σ w over the sets of any vertex. */
  influenceOf(v: number): number {
    const { start, sets } = this.scenarios;
    if (!this.reward) return start[v + 1] - start[v];
    return sets.subarray(start[v], start[v + 1]).reduce((total, set) => total + this.rewardOf(set), 0);
  }

  /** Σ w·λ over the sets of any vertex. */
  scoreOf(v: number): number {
    const { nodeOf, multiplier } = this;
    const { start, sets } = this.scenarios;
    let score = 0;
    for (let i = start[v]; i < start[v + 1]; i++) score += this.rewardOf(sets[i]) * multiplier[nodeOf[sets[i]]];
    return score;
  }

  /** `scoreOf` for all candidates at once, by vertex. */
  scores(): Float64Array {
    const { parent, vertex, weight, multiplier } = this;
    const [below, scores] = [this.zeros(), new Float64Array(this.isCandidate.length)];
    for (let node = parent.length - 1; node > 0; node--) {
      const own = below[node] + weight[node] * multiplier[node];
      below[parent[node]] += own;
      scores[vertex[node]] += own;
    }
    return scores;
  }

  /** Σ w·(1 − λ) over all sets. */
  conceded(): number {
    return this.weight.reduce((total, own, node) => total + own * (1 - this.multiplier[node]), 0);
  }

  /** The dual step: a multiplier rises where the point seeds its sets less than once, and falls where more. */
  step(point: Float64Array): void {
    const { parent, vertex, depth, multiplier } = this;
    const load = this.zeros();
    for (let node = 1; node < parent.length; node++) {
      load[node] = load[parent[node]] + point[vertex[node]];
      multiplier[node] = Math.max(0, Math.min(1, multiplier[node] + (1 - load[node]) / depth[node]));
    }
  }

  private rewardOf(set: number): number {
    return this.reward ? this.reward[Math.floor(set / this.scenarios.count)] : 1;
  }

  private zeros(): Float64Array {
    if (this.scratch.length !== this.size) this.scratch = new Float64Array(this.size);
    return this.scratch.fill(0);
  }
}
