// What a deficit costs. Both problems pay each vertex for what the earlier vertices leave it short of its threshold, and
// differ in this file alone. Each function takes a network's exact integers, or a scaled network's doubles.
import type { Network } from "./network.js";
import type { Problem } from "./task.js";

type Amount = bigint | number;

/** `bigint` or `number`, whichever `A` is a kind of. */
type Like<A extends Amount> = A extends bigint ? bigint : number;

type Priced<A extends Amount> = Pick<Network<ArrayLike<A>>, "threshold" | "cost">;

/** What makes up a deficit: nothing if there is none, and otherwise 1 for a seed, or the deficit as an incentive. */
export function paymentFor<A extends Amount>(problem: Problem, deficit: A): Like<A> {
  if (deficit > 0 && problem === "otvw") return deficit as Amount as Like<A>;
  return whole(deficit > 0 ? 1 : 0, deficit);
}

/** What it costs to activate `v` when it misses this much weight. */
export function price<A extends Amount>(problem: Problem, network: Priced<A>, v: number, deficit: A): Like<A> {
  return times(network.cost[v], paymentFor(problem, deficit));
}

/** What puts `v` in round 0. In TSSW that takes a seed even where the threshold is zero. */
export function fullPayment<A extends Amount>(problem: Problem, network: Priced<A>, v: number): Like<A> {
  return problem === "tssw" ? whole(1, network.threshold[v]) : paymentFor(problem, network.threshold[v]);
}

export function fullPrice<A extends Amount>(problem: Problem, network: Priced<A>, v: number): Like<A> {
  return times(network.cost[v], fullPayment(problem, network, v));
}

function whole<A extends Amount>(value: 0 | 1, like: A): Like<A> {
  return (typeof like === "bigint" ? (value ? 1n : 0n) : value) as Like<A>;
}

/** The operator takes two of either kind, which the types cannot say. */
function times<A extends Amount>(cost: A, payment: Like<A>): Like<A> {
  return ((cost as number) * (payment as number)) as Like<A>;
}
