import type { Work } from "../../util/work.js";
import { type Box, fix } from "../engines/lp/duality.js";
import type { Simplex } from "../engines/lp/simplex.js";
import type { Sum } from "../engines/lp/sums.js";
import type { Split } from "./formulations/formulation.js";

export interface Branch {
  readonly split: Split;
  /** 1 for "yes", and 0 for "no". */
  readonly side: number;
  readonly fixed: number[];
  /** A proved bound for the branch, or 0. */
  readonly bound: number;
  readonly sum?: Sum;
  /** Tells the brancher what this branch gained. */
  readonly report?: (bound: number) => void;
}

const PARAMETERS = {
  /** A value within this of 0 or 1 is whole. */
  integrality: 1e-8,
  /** The splits of best estimate that are compared at a node. */
  maxCandidates: 8,
  /** The simplex iterations for each side in strong branching. */
  strongIterations: 60,
  /** A split gets strong branching until it has this many observed gains on each side. */
  reliability: 2,
  /** The pseudocost that is assumed before any gain has been seen. */
  initialPseudocost: 1e-3,
  /** A gain is divided by how far the split's value moved, but by no less than this. */
  minDistance: 0.05,
  /** In the product score, each side counts as rising by at least this. */
  minRise: 1e-4,
} as const;

/**
 * Reliability branching with pseudocosts: it chooses splits by the gains that they have brought so far, and tries out
 * by strong branching those that it knows too little about.
 */
export class Brancher {
  /** At 2·split for "no" and 2·split + 1 for "yes": gains for each unit that the split's value moved. */
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;
  private readonly overall = { gain: PARAMETERS.initialPseudocost as number, count: 1 };

  constructor(
    private readonly splits: readonly Split[],
    private readonly lp: Simplex,
  ) {
    this.gains = new Float64Array(2 * splits.length);
    this.counts = new Float64Array(2 * splits.length);
  }

  canSplit(point: Float64Array): boolean {
    return this.splits.some((split) => isFractional(valueAt(split, point)));
  }

  /** Both sides of the first split that the box leaves open, for a node that has no point to go by. */
  anySplit({ lower, upper }: Box): Branch[] | undefined {
    const isFree = (j: number): boolean => lower[j] < upper[j];
    const isOpen = ({ yes, no = yes }: Split): boolean =>
      yes.some(isFree) && no.some(isFree) && ![...yes, ...no].some((j) => lower[j] > 0);
    const split = this.splits.find(isOpen);
    return split && [0, 1].map((side) => ({ split, side, fixed: fixings(split, side), bound: 0 }));
  }

  /** Two branches that hold every whole point between them, the more promising first. */
  *choose(point: Float64Array, bound: number, box: Box, cutoff: number): Work<Branch[] | undefined> {
    const fractional = this.splits
      .map((split, index) => ({ index, value: valueAt(split, point) }))
      .filter(({ value }) => isFractional(value));
    const urgent = fractional.filter(({ index }) => this.splits[index].goesFirst);
    const candidates = (urgent.length > 0 ? urgent : fractional)
      .map(({ index, value }) => ({
        index,
        value,
        rises: [this.rate(2 * index) * value, this.rate(2 * index + 1) * (1 - value)],
      }))
      .sort((a, b) => score(b.rises) - score(a.rises));
    let best: { score: number; branches: Branch[] } | undefined;
    for (const { index, value, rises } of candidates.slice(0, PARAMETERS.maxCandidates)) {
      const branches = [0, 1].map((side) => this.branch(index, side, side ? 1 - value : value, bound, cutoff));
      if (Math.min(this.counts[2 * index], this.counts[2 * index + 1]) < PARAMETERS.reliability) {
        for (const side of [0, 1]) {
          branches[side] = yield* this.tryOut(branches[side], box, cutoff);
          rises[side] = Math.min(branches[side].bound, cutoff + 1) - bound;
        }
      }
      if (best && score(rises) <= best.score) continue;
      best = { score: score(rises), branches: rises[0] <= rises[1] ? branches : branches.toReversed() };
    }
    return best?.branches;
  }

  private *tryOut(branch: Branch, box: Box, cutoff: number): Work<Branch> {
    const trial = { lower: box.lower.slice(), upper: box.upper.slice() };
    fix(trial, branch.fixed);
    this.lp.confine(trial);
    const { bound, sum } = yield* this.lp.solve(cutoff, PARAMETERS.strongIterations);
    branch.report?.(bound);
    return { ...branch, bound, sum };
  }

  private branch(index: number, side: number, distance: number, parentBound: number, cutoff: number): Branch {
    const report = (bound: number): void => {
      const gain = Math.max(0, Math.min(bound, cutoff + 1) - parentBound) / Math.max(distance, PARAMETERS.minDistance);
      this.gains[2 * index + side] += gain;
      this.counts[2 * index + side]++;
      this.overall.gain += gain;
      this.overall.count++;
    };
    const split = this.splits[index];
    return { split, side, fixed: fixings(split, side), bound: 0, report };
  }

  private rate(slot: number): number {
    return this.counts[slot] > 0 ? this.gains[slot] / this.counts[slot] : this.overall.gain / this.overall.count;
  }
}

/** What answering "no" (side 0) or "yes" (side 1) fixes. */
function fixings({ yes, no, within }: Split, side: number): number[] {
  if (side === 0) return yes.map((j) => ~j);
  return [...(no?.map((j) => ~j) ?? yes), ...(within === undefined ? [] : [within])];
}

function valueAt({ yes }: Split, point: Float64Array): number {
  let total = 0;
  for (const j of yes) total += point[j];
  return total;
}

function isFractional(value: number): boolean {
  return value > PARAMETERS.integrality && value < 1 - PARAMETERS.integrality;
}

function score([down, up]: readonly number[]): number {
  return Math.max(down, PARAMETERS.minRise) * Math.max(up, PARAMETERS.minRise);
}
