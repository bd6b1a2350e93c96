import type { Network } from "../../instance/network.js";
import { plainTask } from "../../instance/task.js";
import { max } from "../../util/integers.js";
import type { Work } from "../../util/work.js";
import { smallerSide } from "../presolve/reversal.js";
import { MAX_BYTES, MAX_SEARCHED } from "../search/hubs/hub-search.js";
import { RemainderSearch } from "../search/hubs/remainder-search.js";
import { Terrain } from "../search/hubs/terrain.js";
import { type SubsolverContext, scaleTask } from "../subsolver/context.js";
import { Purchases } from "../subsolver/purchases.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** Louvain's resolutions, in turn. */
  resolutions: [1, 0.5, 0.25, 0.7, 0.35],
  /**
   * The ticks of a community's search, for each of its vertices. They start at `first`, and grow by the factor `growth`
   * from one partition to the next.
   */
  effort: { first: 1e5, growth: 1.6 },
} as const;

type Split = (network: Network) => Network[];

/**
 * Solves whole communities by the hub search, each with all other vertices active. Help never raises a price, so their
 * optima add up to a bound. A community that is not solved in its time is divided again, if that gives more.
 */
export const communitySearch: Subsolver = {
  name: "community search",
  role: "bound",
  supports: ["otvw", "costs", "offers"],
  run: async (context, { random }) => {
    const { communitiesOf } = await import("./communities.js");
    return boundByCommunities(context, (network, resolution) => communitiesOf(network, resolution, random));
  },
};

function* boundByCommunities(
  { task, incumbent, method }: SubsolverContext,
  split: (network: Network, resolution: number) => Network[],
): Work<undefined> {
  const { network, offset } = smallerSide(task);
  const { resolutions, effort } = PARAMETERS;
  for (let round = 0; ; round++) {
    const own: Split = (part) => split(part, resolutions[round % resolutions.length]);
    const ticks = effort.first * effort.growth ** round;
    let total = offset;
    for (const community of yield* divide(network, own)) total += yield* boundOf(community, own, ticks);
    incumbent.prove(total, method);
  }
}

function* divide(network: Network, split: Split): Work<Network[]> {
  const communities = split(network);
  yield 3000 * (network.size + network.in.vertex.length);
  return communities;
}

function* boundOf(network: Network, split: Split, effort: number): Work<bigint> {
  const whole = network.size <= MAX_SEARCHED ? yield* searched(network, effort * network.size) : undefined;
  if (whole?.isOptimum) return whole.bound;
  const parts = yield* divide(network, split);
  let total = 0n;
  for (const part of parts.length > 1 ? parts : []) total += yield* boundOf(part, split, effort);
  return max(whole?.bound ?? 0n, total);
}

function* searched(network: Network, ticks: number): Work<{ bound: bigint; isOptimum: boolean }> {
  const task = plainTask("otvw", network);
  const scaled = scaleTask(task);
  const purchases = new Purchases(task, scaled.network);
  const search = new RemainderSearch(new Terrain(purchases));
  const beyond = purchases.total + 1;
  yield 1000 * (network.size + network.in.vertex.length);
  for (let left = ticks; left > 0 && search.isOpen(beyond) && search.graph.bytes <= MAX_BYTES; ) {
    const taken = search.advance(beyond);
    left -= taken;
    yield taken;
  }
  return { bound: BigInt(Math.min(beyond, search.known())) * scaled.unit, isOptimum: !search.isOpen(beyond) };
}
