import type { Network } from "../../instance/network.js";
import { scaleNetwork } from "../../instance/scaling.js";
import type { Problem } from "../../instance/task.js";
import { cheapestCover, quickLowerBound } from "../../paper/polynomial/bounds.js";
import { max, min, sum } from "../../util/integers.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import type { SpendingBound } from "../subsolver/spending-bound.js";
import { PrefixProgram } from "./prefix.js";

const PARAMETERS = {
  /** The most vertices of a community. The proof for a community of this size takes 100 MiB and 2·10¹⁰ steps. */
  maxSize: 5000,
  minDivided: 8,
} as const;

/** A community costs at least `everyone` if all of it activates, and `prefix` if at most `spare` vertices do not. */
export interface CommunityBound {
  readonly everyone: bigint;
  readonly prefix: bigint;
  readonly spare: number;
}

/**
 * A community never costs less than it does with all other vertices active, so the bounds of disjoint communities add
 * up. Leaving vertices out voids some of those bounds, but at most as much as fits a fractional knapsack whose capacity
 * is the number of vertices left out.
 */
export function spendingBound(size: number, bounds: readonly CommunityBound[]): SpendingBound<bigint> {
  const items = bounds
    .flatMap(({ everyone, prefix, spare }) => {
      // The first vertex to stay out voids the first item, and also counts towards the second.
      const needs = BigInt(spare + 1);
      if (spare === 0 || everyone === prefix) return [{ value: everyone, weight: needs, needs }];
      return [
        { value: everyone - prefix, weight: 1n, needs: 1n },
        { value: prefix, weight: needs - 1n, needs },
      ];
    })
    .sort((a, b) => Number(b.value * a.weight - a.value * b.weight));
  return (count) => {
    const capacity = BigInt(size - count);
    let [left, total] = [capacity, 0n];
    for (const { value, weight, needs } of items) {
      const taken = needs > capacity ? 0n : min(weight, left);
      left -= taken;
      total += value - (value * taken) / weight;
    }
    return total;
  };
}

/** Some vertices of a network, with all others active. */
export class Community {
  /** Roughly what `prove` will give. The estimate is not itself a bound. */
  estimate: CommunityBound;
  private readonly program: PrefixProgram;
  private readonly unit: bigint;
  private readonly quickBound: bigint;
  private proved: CommunityBound | undefined;

  private constructor(
    private readonly problem: Problem,
    private readonly network: Network,
  ) {
    const cost = problem === "otvw" ? network.cost : new BigInt64Array(network.size).fill(1n);
    const scaled = scaleNetwork("otvw", { ...network, cost });
    this.program = new PrefixProgram(scaled.network);
    this.unit = scaled.unit;
    this.quickBound = quickLowerBound(problem, network);
    this.estimate = this.boundAt(0);
  }

  /** A community whose bound rests on a prefix that exists even if `spare` vertices stay out. */
  static *of(problem: Problem, network: Network, spare: number, random: Random): Work<Community> {
    const community = new Community(problem, network);
    yield 3000 * (network.size + network.in.vertex.length);
    if (network.size <= PARAMETERS.maxSize) {
      community.estimate = community.boundAt(Math.ceil(yield* community.program.estimate(random, spare)));
    }
    return community;
  }

  /** The communities within this one, each divided again where that promises more. */
  *divide(split: (network: Network) => Network[], random: Random): Work<Community[]> {
    const parts = this.network.size < PARAMETERS.minDivided ? [] : split(this.network);
    const communities: Community[] = [];
    for (const network of parts.length > 1 ? parts : []) {
      const part = yield* Community.of(this.problem, network, 0, random);
      const within = yield* part.divide(split, random);
      const promise = within.reduce((total, { estimate }) => total + estimate.everyone, 0n);
      for (const community of promise > part.estimate.everyone ? within : [part]) communities.push(community);
    }
    return communities;
  }

  *prove(): Work<CommunityBound> {
    this.proved ??= this.boundAt(yield* this.program.prove());
    return this.proved;
  }

  /**
   * The community's bounds, from a scaled bound on its incentives. Paying each seed its threshold solves OTVW, so in
   * TSSW the seeds' thresholds add up to at least that bound.
   */
  private boundAt(scaled: number): CommunityBound {
    const { problem, network } = this;
    const incentives = BigInt(scaled) * this.unit;
    const vertices = Array.from({ length: network.size }, (_, v) => v);
    const payable = min(incentives, sum(network.threshold));
    const prefix =
      problem === "otvw" ? incentives : cheapestCover(problem, network, vertices, network.threshold, payable);
    return { everyone: max(this.quickBound, prefix), prefix, spare: this.program.spare };
  }
}
