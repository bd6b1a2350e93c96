// Turns the duals of linear programs, and a tree of branches over them, into steps with whole multipliers.

import { proofOf, type Step, wholeField } from "../../certificate/steps.js";
import { SUM_SLACK, type Sum } from "../engines/lp/sums.js";
import type { Witness } from "../engines/model.js";
import { claimSteps } from "./claim-steps.js";
import type { SubsolverContext } from "./context.js";

const PARAMETERS = {
  /** No more is proved once the sums that are kept have this many rows together. */
  maxKept: 2e7,
  /** A proof is written again only after sums of this many times its size have been worked out. */
  patience: 3,
} as const;

/** What is known of one node of a branch-and-bound tree. */
export interface Case {
  /** The sum of its highest bound, and the one by which it fixed columns. */
  best?: Sum;
  fixing?: Sum;
  split?: { readonly question: Step; readonly yes: Case; readonly no: Case };
}

/** Keeps a subsolver's sums, and certifies its bound now and then. */
export class CaseLog {
  readonly root: Case = {};
  /** In rows of sums. */
  private kept = 0;
  private seenSinceProof = 0;
  private lastProof = 0;

  constructor(
    private readonly context: SubsolverContext,
    private readonly choosing: readonly number[] = [],
  ) {}

  record(node: Case, sum: Sum | undefined, role: "best" | "fixing" = "best"): void {
    if (!sum || this.kept > PARAMETERS.maxKept) return;
    this.seenSinceProof += sum.witnesses.length;
    if (sum.bound <= (node[role]?.bound ?? -Infinity)) return;
    this.kept += sum.witnesses.length - (node[role]?.witnesses.length ?? 0);
    node[role] = sum;
  }

  /** Every leaf must have this bound, from its own sum or from one above it. A bound that closes the gap never waits. */
  certify(bound: number, isLast = false): void {
    const { incumbent, task, scaled, method, upper } = this.context;
    const claim = Math.min(Math.ceil(bound), upper);
    const isDue = isLast || claim === upper || this.seenSinceProof >= PARAMETERS.patience * this.lastProof;
    if (!isDue || !Number.isFinite(claim) || this.kept > PARAMETERS.maxKept) return;
    if (BigInt(claim) * scaled.unit <= incumbent.certified) return;
    const steps = claimSteps(task, scaled, claim, this.choosing);
    [this.seenSinceProof, this.lastProof] = [0, 0];
    const numbers = new Map<Witness, number>();
    const write = (kind: string, sum: Sum): void => {
      for (const witness of sum.witnesses) {
        if (numbers.has(witness)) continue;
        numbers.set(witness, numbers.size);
        steps.push(witness.step);
      }
      steps.push(sumStep(kind, sum, claim, numbers));
      this.lastProof += sum.witnesses.length;
    };
    for (const pending = [this.root]; pending.length > 0; ) {
      const { best, fixing, split } = pending.pop() as Case;
      if (best && best.bound > claim - 1) write("sum", best);
      else if (!split) throw new Error("a leaf has no sum for its bound; this is a bug");
      else {
        if (fixing) write("narrow", fixing);
        steps.push(split.question);
        pending.push(split.no, split.yes);
      }
    }
    incumbent.certify(BigInt(claim) * scaled.unit, method, proofOf(steps));
  }
}

/** A multiplier that is rounded down loses less than its row's right side divided by the divisor. */
function sumStep(
  kind: string,
  { witnesses, multipliers, ray }: Sum,
  claim: number,
  numbers: Map<Witness, number>,
): Step {
  const sides = witnesses.reduce((total, { least }) => total + least, 1);
  const divisor = 2 ** Math.ceil(Math.log2(sides / SUM_SLACK));
  const factor = ray === undefined ? divisor : (2 * divisor * (claim + 1)) / ray;
  const terms = witnesses
    .map((witness, i) => ({ row: numbers.get(witness) as number, weight: Math.floor(multipliers[i] * factor) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.row - b.row);
  const weights = terms.map(({ weight }) => wholeField(BigInt(weight)));
  return [kind, wholeField(BigInt(divisor)), terms.map(({ row }) => row), weights];
}
