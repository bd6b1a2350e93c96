import { leastCount } from "../../instance/goal.js";
import type { Network } from "../../instance/network.js";
import { min, sorted, tabulate } from "../../util/integers.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import { smallerSide } from "../presolve/reversal.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION } from "../subsolver/features.js";
import { linearVersion } from "../subsolver/linear-version.js";
import { objectiveBound } from "../subsolver/spending-bound.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { Community, type CommunityBound, spendingBound } from "./community-bound.js";

const PARAMETERS = {
  /** Louvain's resolutions, in turn. */
  resolutions: [1, 0.5, 2, 0.25, 4, 0.7, 1.4, 8],
  /** Under a budget, each shorter prefix is this share of the prefix before it. */
  shortening: 0.75,
  /** A pair saves what its dearer end does, so in OTVW costs are lowered to this many times the median. */
  maxCostSpread: 4n,
  /** Where this share of the vertices has the least cost, every vertex is given that cost. */
  levelShare: 0.75,
} as const;

/**
 * Bounds a dense network by the dearest prefix of an order, as a whole or community by community. It looks at no
 * deadline, so where that is the only condition it is left to the plain version.
 */
export const prefixBound: Subsolver = {
  name: "prefix bound",
  role: "bound",
  supports: ANY_CONDITION,
  run: async (context, { random }) => {
    const { communitiesOf } = await import("./communities.js");
    const split = (network: Network, resolution: number): Network[] => communitiesOf(network, resolution, random);
    return boundByPrefixes(linearVersion(context), random, split);
  },
};

function* boundByPrefixes(
  { task, incumbent, method }: SubsolverContext,
  random: Random,
  split: (network: Network, resolution: number) => Network[],
): Work<undefined> {
  const side = smallerSide(task.problem === "otvw" ? { ...task, network: withLevelCosts(task.network) } : task);
  const { network } = side;
  const { size } = network;
  const objectiveOf = (bounds: readonly CommunityBound[]): bigint => {
    const spending = spendingBound(size, bounds);
    return objectiveBound(task, (count) => spending(count) + side.offset);
  };
  const promise = (communities: readonly Community[]): bigint =>
    objectiveOf(communities.map(({ estimate }) => estimate));

  // The whole network's prefix must exist in every solution that meets the coverage. Under a budget, a shorter prefix
  // is better.
  let whole = yield* Community.of(
    task.problem,
    network,
    task.budget === undefined ? size - leastCount(task.goal) : 0,
    random,
  );
  while (task.budget !== undefined && promise([whole]) > 0n) {
    const length = Math.floor(PARAMETERS.shortening * (size - Number(promise([whole]))));
    const shorter = yield* Community.of(task.problem, network, size - length, random);
    if (promise([shorter]) <= promise([whole])) break;
    whole = shorter;
  }
  for (const resolution of PARAMETERS.resolutions) {
    const divided = yield* whole.divide((part) => split(part, resolution), random);
    const communities = promise(divided) > promise([whole]) ? divided : [whole];
    if (promise(communities) <= incumbent.bound) continue;
    const bounds: CommunityBound[] = [];
    for (const community of communities) bounds.push(yield* community.prove());
    incumbent.prove(objectiveOf(bounds), method);
  }
}

/**
 * Lowers the costs, which keeps a bound valid. If nearly all vertices have the least cost, all are given it, which lets
 * the reversal apply.
 */
function withLevelCosts(network: Network): Network {
  const rising = sorted(network.cost);
  const positive = rising.filter((cost) => cost > 0n);
  const isLevel = rising[0] > 0n && rising[0] === rising[Math.floor(PARAMETERS.levelShare * rising.length)];
  const most = isLevel ? rising[0] : PARAMETERS.maxCostSpread * (positive[positive.length >> 1] ?? 0n);
  return { ...network, cost: tabulate(network.size, (v) => min(network.cost[v], most)) };
}
