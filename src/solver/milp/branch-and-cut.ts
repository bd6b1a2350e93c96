import type { Highs } from "highs";
import type { Step } from "../../certificate/steps.js";
import { Heap } from "../../util/heap.js";
import type { Work } from "../../util/work.js";
import { type Box, boxOf, fix } from "../engines/lp/duality.js";
import { type Relaxed, Simplex } from "../engines/lp/simplex.js";
import { type Case, CaseLog } from "../subsolver/case-log.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { type Branch, Brancher } from "./brancher.js";
import type { LazyFormulation } from "./formulations/formulation.js";
import { generateRows, TailingOff } from "./row-generation.js";

/** A subproblem: its parent's, with some binaries fixed. `j` fixes column j at 1, and `~j` at 0. */
interface Node {
  readonly parent?: Node;
  fixed: number[];
  bound: number;
  /** How many nodes in a row, right above this one, had a linear program that failed. */
  readonly failures?: number;
  /** Tells the brancher what this branch gained, once its first linear program is solved. */
  report?: (bound: number) => void;
  readonly proof: Case;
}

const PARAMETERS = {
  /** The search ends once it has queued this many nodes. */
  maxNodes: 1 << 17,
  /** On rounded numbers, branching does not go on for a gap that is relatively smaller than this. */
  resolution: 1e-6,
  /** At the root, row generation stops once this many rounds together close less than this share of the gap. */
  rootTailingOff: { rounds: 20, share: 0.02 },
  /** The rounds and the share of the gap at which row generation stops below the root. */
  nodeTailingOff: { rounds: 2, share: 0.15 },
  /** For tailing off, the gap counts as at most one unit plus this share of the bound. */
  maxRelativeGap: 0.1,
  /** Reduced-cost fixing lowers each reduced cost by this share, for its rounding. */
  fixingMargin: 1e-9,
  /** A node whose linear program fails is split all the same, unless this many have failed in a row down to it. */
  maxFailuresInARow: 6,
} as const;

/**
 * Branch and cut for a formulation that generates its rows: best-bound search with plunging, reliability branching and
 * reduced-cost fixing. HiGHS only solves linear programs here. Each bound is recomputed from their duals with room for
 * rounding (Neumaier and Shcherbina's safe bounds), so the proof rests on no solver's tolerances.
 */
export function* branchAndCut(context: SubsolverContext, formulation: LazyFormulation, highs: Highs): Work {
  const lp = new Simplex(highs, formulation.model, boxOf(formulation.model), context.certifies);
  try {
    yield* new Tree(context, formulation, lp).search();
  } finally {
    lp.dispose();
  }
}

class Tree {
  private readonly nodes: (Node | undefined)[] = [];
  private readonly open = new Heap(PARAMETERS.maxNodes);
  private readonly whole: Box;
  private readonly brancher: Brancher;
  private readonly log: CaseLog | undefined;
  /** The least bound among nodes that were given up undecided. */
  private abandoned = Infinity;

  constructor(
    private readonly context: SubsolverContext,
    private readonly formulation: LazyFormulation,
    private readonly lp: Simplex,
  ) {
    this.whole = boxOf(formulation.model);
    this.brancher = new Brancher(formulation.splits(), lp);
    if (context.certifies) this.log = new CaseLog(context, formulation.choosing);
  }

  /** Takes the node of least bound, and goes on to one of its children, whose program is then nearly solved. */
  *search(): Work {
    const { nodes, open } = this;
    let node: Node | undefined = { fixed: [], bound: 0, proof: this.log?.root ?? {} };
    while (node && nodes.length < PARAMETERS.maxNodes) {
      const children: Node[] = node.bound > this.cutoff ? [] : yield* this.expand(node);
      if (children.length > 0) open.set(nodes.push(children[1]) - 1, children[1].bound);
      node = children[0] ?? this.takeOpen();
      this.publish(node?.bound ?? Infinity, !node || nodes.length >= PARAMETERS.maxNodes);
    }
    // On rounded numbers, the nodes that were given up hold solutions that only rounding made cheaper.
    this.context.isComplete = !node && (this.abandoned > this.cutoff || !this.context.scaled.exact);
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

  private publish(current: number, isLast = false): void {
    const waiting = this.open.size > 0 ? this.open.key[this.open.peek()] : Infinity;
    const bound = Math.min(current, waiting, this.abandoned, this.context.upper);
    this.context.prove(bound);
    this.log?.certify(bound, isLast);
  }

  private *expand(node: Node): Work<Node[]> {
    const box = this.boxAt(node);
    const { point, bound, reducedCosts, sum } = yield* this.cut(node, box);
    if (node.bound > this.cutoff) return [];
    if (!point) return this.splitUnsolved(node, box);
    const { resolution, fixingMargin } = PARAMETERS;
    const canTell = this.context.scaled.exact || bound < this.cutoff * (1 - resolution) || this.cutoff * resolution < 1;
    const branching = canTell && (yield* this.brancher.choose(point, bound, box, this.cutoff));
    if (!branching) return this.abandon(node);
    // Reduced-cost fixing: a binary that would lift the bound past the cutoff stays put in every better solution below.
    const fixedBefore = node.fixed.length;
    for (const [j, { integer }] of this.formulation.model.columns.entries()) {
      const free = integer && box.lower[j] < box.upper[j];
      if (free && bound + Math.abs(reducedCosts[j]) * (1 - fixingMargin) > this.cutoff)
        node.fixed.push(reducedCosts[j] > 0 ? ~j : j);
    }
    if (node.fixed.length > fixedBefore) this.log?.record(node.proof, sum, "fixing");
    return this.children(node, branching);
  }

  private children(parent: Node, branches: readonly Branch[], failures?: number): Node[] {
    const sides: Case[] = [{}, {}];
    if (this.log) parent.proof.split = { question: branches[0].split.question as Step, no: sides[0], yes: sides[1] };
    return branches.map(({ side, fixed, bound, sum, report }) => {
      this.log?.record(sides[side], sum);
      return { parent, fixed, bound: Math.max(bound, parent.bound), report, failures, proof: sides[side] };
    });
  }

  /** HiGHS fails on some programs with near-ties. The two halves of such a node are other programs, which it can solve. */
  private splitUnsolved(node: Node, box: Box): Node[] {
    const failures = (node.failures ?? 0) + 1;
    const halves = failures < PARAMETERS.maxFailuresInARow ? this.brancher.anySplit(box) : undefined;
    return halves ? this.children(node, halves, failures) : this.abandon(node);
  }

  private abandon(node: Node): Node[] {
    this.abandoned = Math.min(this.abandoned, node.bound);
    return [];
  }

  /** Solves a node's linear program, with more rows until they tail off and there is something to branch on. */
  private cut(node: Node, box: Box): Work<Relaxed> {
    const { lp } = this;
    const { rounds, share } = node.parent ? PARAMETERS.nodeTailingOff : PARAMETERS.rootTailingOff;
    const tailingOff = new TailingOff(
      rounds,
      (earlier, latest) => share * Math.min(this.cutoff - earlier, 1 + PARAMETERS.maxRelativeGap * latest),
    );
    lp.confine(box);
    return generateRows(this.context, this.formulation, {
      solve: () => this.solveAt(node),
      isDone: (bound, point) => tailingOff.isReachedAt(bound) && this.brancher.canSplit(point),
      add: (rows) => lp.add(rows),
    });
  }

  /** Returns no point for a node that the bound cuts off. */
  private *solveAt(node: Node): Work<Relaxed> {
    const relaxed = yield* this.lp.solve(this.cutoff);
    node.report?.(relaxed.bound);
    node.report = undefined;
    node.bound = Math.max(node.bound, relaxed.bound);
    this.log?.record(node.proof, relaxed.sum);
    this.publish(node.bound);
    return node.bound > this.cutoff ? { ...relaxed, point: undefined } : relaxed;
  }

  private boxAt(node: Node): Box {
    const box = { lower: this.whole.lower.slice(), upper: this.whole.upper.slice() };
    for (let at: Node | undefined = node; at; at = at.parent) fix(box, at.fixed);
    return box;
  }
}
