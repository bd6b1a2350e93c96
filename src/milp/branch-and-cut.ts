import type { Highs } from "highs";
import type { SubsolverContext } from "../subsolver/context.js";
import { Heap } from "../util/heap.js";
import type { Work } from "../util/work.js";
import { Brancher } from "./brancher.js";
import type { LazyFormulation } from "./formulations/formulation.js";
import { type Box, boxOf, fix } from "./lp/duality.js";
import { type Relaxed, Simplex } from "./lp/simplex.js";

/** A subproblem: its parent's, with some binaries fixed. `j` fixes column j at 1, and `~j` at 0. */
interface Node {
  readonly parent?: Node;
  fixed: number[];
  bound: number;
  /** Tells the brancher what this branch gained. */
  readonly report?: (bound: number) => void;
}

/** On rounded numbers, branching does not go on for a gap that is relatively smaller than this. */
const RESOLUTION = 1e-6;
const MAX_NODES = 1 << 17;
/** Row generation stops after this many rounds that together close less than this share of the gap. */
const ROOT_PATIENCE = { rounds: 20, share: 0.02 };
const NODE_PATIENCE = { rounds: 2, share: 0.15 };

/**
 * Branch and cut for a formulation that generates its rows. HiGHS only solves linear programs here, and each bound is
 * recomputed from their duals with room for rounding, so the proof rests on no solver's tolerances.
 */
export function* branchAndCut(
  context: SubsolverContext,
  formulation: LazyFormulation,
  highs: Highs,
): Work<"exhausted" | undefined> {
  const lp = new Simplex(highs, formulation.model, boxOf(formulation.model));
  try {
    return yield* new Tree(context, formulation, lp).search();
  } finally {
    lp.dispose();
  }
}

class Tree {
  private readonly nodes: (Node | undefined)[] = [];
  private readonly open = new Heap(MAX_NODES);
  private readonly whole: Box;
  private readonly brancher: Brancher;
  /** The least bound among nodes that were given up undecided. */
  private abandoned = Infinity;

  constructor(
    private readonly context: SubsolverContext,
    private readonly formulation: LazyFormulation,
    private readonly lp: Simplex,
  ) {
    this.whole = boxOf(formulation.model);
    this.brancher = new Brancher(formulation.splits(), lp);
  }

  /** Takes the node of least bound, and goes on to one of its children, whose program is then nearly solved. */
  *search(): Work<"exhausted" | undefined> {
    const { nodes, open } = this;
    let node: Node | undefined = { fixed: [], bound: 0 };
    while (node && nodes.length < MAX_NODES) {
      const children: Node[] = node.bound > this.cutoff ? [] : yield* this.expand(node);
      if (children.length > 0) open.set(nodes.push(children[1]) - 1, children[1].bound);
      node = children[0] ?? this.takeOpen();
      this.publish(node?.bound ?? Infinity);
    }
    // On rounded numbers, the nodes that were given up hold solutions that only rounding made cheaper.
    return node || (this.abandoned <= this.cutoff && this.context.scaled.exact) ? undefined : "exhausted";
  }

  /** The objective is a whole number, so a better solution is at or below this. */
  private get cutoff(): number {
    return this.context.upper - 1;
  }

  private takeOpen(): Node | undefined {
    if (this.open.size === 0) return undefined;
    const index = this.open.pop();
    const node = this.nodes[index];
    this.nodes[index] = undefined;
    return node;
  }

  private publish(current: number): void {
    const waiting = this.open.size > 0 ? this.open.key[this.open.peek()] : Infinity;
    this.context.prove(Math.min(current, waiting, this.abandoned, this.context.upper));
  }

  private *expand(node: Node): Work<Node[]> {
    const box = this.boxAt(node);
    const { point, bound, reducedCosts } = yield* this.generateRows(node, box);
    if (node.bound > this.cutoff) return [];
    const canTell = this.context.scaled.exact || bound < this.cutoff * (1 - RESOLUTION) || this.cutoff * RESOLUTION < 1;
    const branching = point && canTell && (yield* this.brancher.choose(point, bound, box, this.cutoff));
    if (!branching) {
      this.abandoned = Math.min(this.abandoned, node.bound);
      return [];
    }
    // A binary that would lift the bound past the cutoff stays where it is, in every better solution below this node.
    for (const [j, { integer }] of this.formulation.model.columns.entries()) {
      const free = integer && box.lower[j] < box.upper[j];
      if (free && bound + Math.abs(reducedCosts[j]) * (1 - 1e-9) > this.cutoff)
        node.fixed.push(reducedCosts[j] > 0 ? ~j : j);
    }
    return branching.map(({ fixed, bound, report }) => ({
      parent: node,
      fixed,
      bound: Math.max(bound, node.bound),
      report,
    }));
  }

  private *generateRows(node: Node, box: Box): Work<Relaxed> {
    const { context, formulation, lp } = this;
    const { rounds, share } = node.parent ? NODE_PATIENCE : ROOT_PATIENCE;
    const bounds: number[] = [];
    lp.confine(box);
    for (;;) {
      const relaxed = yield* lp.solve(this.cutoff + 1e-3);
      if (bounds.length === 0) node.report?.(relaxed.bound);
      node.bound = Math.max(node.bound, relaxed.bound);
      this.publish(node.bound);
      if (!relaxed.point || node.bound > this.cutoff) return relaxed;
      context.offer(formulation.schedule(relaxed.point));
      yield 100 * context.network.in.vertex.length + 1000 * context.network.size;
      bounds.push(relaxed.bound);
      const earlier = bounds.at(-1 - rounds) ?? -Infinity;
      const stalled = relaxed.bound - earlier < share * Math.min(this.cutoff - earlier, 1 + 0.1 * relaxed.bound);
      if (stalled && this.brancher.canSplit(relaxed.point)) return relaxed;
      const rows = yield* formulation.separate(relaxed.point);
      if (rows.length === 0) return relaxed;
      lp.add(rows);
    }
  }

  private boxAt(node: Node): Box {
    const box = { lower: this.whole.lower.slice(), upper: this.whole.upper.slice() };
    for (let at: Node | undefined = node; at; at = at.parent) fix(box, at.fixed);
    return box;
  }
}
