import type { Network } from "../instance/network.js";
import { scaleNetwork } from "../instance/scaling.js";
import type { Problem } from "../instance/task.js";
import { cheapestCover, quickLowerBound } from "../polynomial/bounds.js";
import { smallerSide } from "../presolve/reversal.js";
import type { SubsolverContext, Work } from "../subsolver/context.js";
import { max, min, sum } from "../util/integers.js";
import type { Random } from "../util/random.js";
import { communitiesOf } from "./communities.js";
import { PrefixProgram } from "./prefix.js";

/** In vertices. The proof for one community of this size takes 100 MiB and 2·10¹⁰ steps. */
const MAX_COMMUNITY = 5000;
const MIN_DIVIDED = 8;
const RESOLUTIONS = [1, 0.5, 2, 0.25, 4, 0.7, 1.4, 8];

/**
 * Bounds a dense network by the dearest prefix of an order, as a whole or community by community. A community never
 * costs less than it does with all other vertices active, so those bounds add up.
 */
export function* boundByPrefixes(context: SubsolverContext, random: Random): Work<undefined> {
  const { task, incumbent } = context;
  const { network, offset } = smallerSide(task);
  const whole = new Community(task.problem, network);
  for (const resolution of RESOLUTIONS) {
    const { communities, estimate } = yield* whole.divide(resolution, random);
    if (estimate + offset <= incumbent.bound) continue;
    let bound = offset;
    for (const community of communities) bound += yield* community.prove();
    incumbent.prove(bound, context.method);
  }
}

/** Disjoint communities, and roughly what their bounds add up to. */
interface Division {
  readonly communities: readonly Community[];
  readonly estimate: bigint;
}

class Community {
  private readonly program: PrefixProgram;
  private readonly unit: bigint;
  private readonly quickBound: bigint;
  private estimate: bigint | undefined;
  private proved: bigint | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly network: Network,
  ) {
    const cost = problem === "otvw" ? network.cost : new BigInt64Array(network.size).fill(1n);
    const scaled = scaleNetwork("otvw", { ...network, cost });
    this.program = new PrefixProgram(scaled.network);
    this.unit = scaled.unit;
    this.quickBound = quickLowerBound(problem, network);
  }

  /** This community or the best division of those within it, whichever promises more. */
  *divide(resolution: number, random: Random): Work<Division> {
    const { problem, network } = this;
    yield 3000 * (network.size + network.in.vertex.length);
    this.estimate ??= this.objectiveAt(
      network.size > MAX_COMMUNITY ? 0 : Math.ceil(yield* this.program.estimate(random)),
    );
    const parts = network.size < MIN_DIVIDED ? [] : communitiesOf(network, resolution, random);
    const divided = { communities: [] as Community[], estimate: 0n };
    for (const part of parts.length > 1 ? parts : []) {
      const { communities, estimate } = yield* new Community(problem, part).divide(resolution, random);
      for (const community of communities) divided.communities.push(community);
      divided.estimate += estimate;
    }
    return divided.estimate > this.estimate ? divided : { communities: [this], estimate: this.estimate };
  }

  *prove(): Work<bigint> {
    this.proved ??= this.objectiveAt(yield* this.program.prove());
    return this.proved;
  }

  /** Paying seeds their thresholds solves OTVW, so in TSSW those add up to at least a bound on the incentives. */
  private objectiveAt(relaxed: number): bigint {
    const { problem, network } = this;
    const incentives = BigInt(relaxed) * this.unit;
    if (problem === "otvw") return max(this.quickBound, incentives);
    const everyone = Array.from({ length: network.size }, (_, v) => v);
    const payable = min(incentives, sum(network.threshold));
    return max(this.quickBound, cheapestCover(problem, network, everyone, network.threshold, payable));
  }
}
