// What a deficit costs. Every problem pays each vertex for what the earlier vertices leave it short of its threshold, and
// they differ in this file alone. Each function takes a network's exact integers, or a scaled network's doubles.
import type { Network, Offers, ScaledOffer } from "./network.js";
import type { Problem } from "./task.js";

type Amount = bigint | number;

/** `bigint` or `number`, whichever `A` is a kind of. */
type Like<A extends Amount> = A extends bigint ? bigint : number;

type Priced<A extends Amount> = Pick<Network<ArrayLike<A>>, "threshold" | "cost"> & { readonly offers?: Offers<A> };

/**
 * The payment that makes up a deficit: 0 if there is no deficit, and otherwise 1 for a seed, the deficit as an
 * incentive, or the cheapest offer that is enough. If no offer is enough it is the largest, so no price here is above
 * the true price.
 */
export function paymentFor<A extends Amount>(problem: Problem, network: Priced<A>, v: number, deficit: A): Like<A> {
  if (deficit <= 0 || problem === "tssw") return whole(deficit > 0 ? 1 : 0, deficit);
  const offers = network.offers?.[v];
  return (offers ? (offerFor(offers, deficit)?.amount ?? whole(0, deficit)) : deficit) as Amount as Like<A>;
}

/** Whether `v` can be given this payment. A payment of 0 is always possible. */
export function isOnOffer<A extends Amount>(problem: Problem, network: Priced<A>, v: number, payment: A): boolean {
  const offers = problem === "otvw" && payment > 0 ? network.offers?.[v] : undefined;
  return offers?.some(({ amount }) => amount === payment) ?? true;
}

/** What a payment costs. For a vertex with offers, the payment must be the amount of one of its offers. */
export function paymentPrice<A extends Amount>(problem: Problem, network: Priced<A>, v: number, payment: A): Like<A> {
  const offers = problem === "otvw" && payment > 0 ? network.offers?.[v] : undefined;
  const charge = offers ? (offers.find(({ amount }) => amount === payment) as ScaledOffer<A>).cost : payment;
  // Multiplication takes two bigints or two numbers, which the types cannot say.
  return ((network.cost[v] as number) * (charge as number)) as Like<A>;
}

/** The price of the payment that `paymentFor` chooses for a deficit. */
export function price<A extends Amount>(problem: Problem, network: Priced<A>, v: number, deficit: A): Like<A> {
  return paymentPrice(problem, network, v, paymentFor(problem, network, v, deficit) as Amount as A);
}

/** Whether some payment makes up this deficit. */
export function isPayable<A extends Amount>(problem: Problem, network: Priced<A>, v: number, deficit: A): boolean {
  const offers = problem === "otvw" ? network.offers?.[v] : undefined;
  return !offers || deficit <= (offers.at(-1)?.amount ?? 0);
}

/** What it costs to activate `v` when it misses this much weight: `Infinity` if no offer is enough. */
export function activationPrice(problem: Problem, network: Priced<number>, v: number, deficit: number): number {
  return isPayable(problem, network, v, deficit) ? price(problem, network, v, deficit) : Infinity;
}

/** The payment that puts `v` in round 0, if any does. In TSSW that takes a seed even where the threshold is zero. */
export function fullPayment<A extends Amount>(problem: Problem, network: Priced<A>, v: number): Like<A> {
  return problem === "tssw" ? whole(1, network.threshold[v]) : paymentFor(problem, network, v, network.threshold[v]);
}

/** The price of `fullPayment`. No deficit of `v` costs more. */
export function fullPrice<A extends Amount>(problem: Problem, network: Priced<A>, v: number): Like<A> {
  return paymentPrice(problem, network, v, fullPayment(problem, network, v) as Amount as A);
}

/** The offers that are the best for some deficit, with amounts cut to the threshold. Amounts and costs both rise. */
export function usefulOffers(offers: readonly ScaledOffer<number>[], threshold: number): ScaledOffer<number>[] {
  const useful: ScaledOffer<number>[] = [];
  for (const offer of offers) {
    const amount = Math.min(offer.amount, threshold);
    while (useful.length > 0 && useful[useful.length - 1].cost >= offer.cost) useful.pop();
    if (amount > (useful.at(-1)?.amount ?? 0)) useful.push({ amount, cost: offer.cost });
  }
  return useful;
}

/** The cheapest offer that is enough, the larger of two at one price, or else the largest. */
function offerFor<A extends Amount>(offers: readonly ScaledOffer<A>[], deficit: A): ScaledOffer<A> | undefined {
  let best = offers[offers.length - 1];
  for (let k = offers.length - 2; k >= 0 && offers[k].amount >= deficit; k--) {
    if (offers[k].cost < best.cost) best = offers[k];
  }
  return best;
}

function whole<A extends Amount>(value: 0 | 1, like: A): Like<A> {
  return (typeof like === "bigint" ? (value ? 1n : 0n) : value) as Like<A>;
}
