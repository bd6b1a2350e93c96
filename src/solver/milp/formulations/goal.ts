import { type GroupLimits, limitsSeeds } from "../../../instance/goal.js";
import { tokenPayments } from "../../../instance/group-seeds.js";
import { wantsEveryone } from "../../../instance/task.js";
import type { Term } from "../../engines/model.js";
import type { CascadeModel } from "../cascade-model.js";
import type { Subject } from "./formulation.js";

/**
 * Adds x(v), the binary "v is a seed", or p(v), its incentive, and after all of those the offers. Required and forbidden
 * vertices have theirs fixed. Each column costs what it spends.
 */
export function addPayments(model: CascadeModel, subject: Subject): number[] {
  const add = paymentAdder(model, subject);
  const payments = Array.from({ length: subject.network.size }, (_, v) => add(v));
  for (const [v, payment] of payments.entries()) addOffers(model, subject, v, payment);
  return payments;
}

export function paymentAdder(
  model: CascadeModel,
  { task, network, incentiveWeight = 1 }: Subject,
): (vertex: number) => number {
  const required = new Set(task.required);
  const forbidden = new Set(task.forbidden);
  return (vertex) => {
    const full = task.problem === "tssw" ? 1 : network.threshold[vertex] / incentiveWeight;
    const range = {
      cost: network.offers?.[vertex] ? 0 : network.cost[vertex],
      lower: required.has(vertex) ? full : 0,
      upper: forbidden.has(vertex) ? 0 : full,
    };
    return task.problem === "tssw"
      ? model.binary({ kind: "seed", vertex }, range)
      : model.continuous({ kind: "incentive", vertex }, range);
  };
}

/**
 * The incremental model of a step function: a binary o(v,k) says that v gets its k-th offer or a larger one, and adds
 * that step to the incentive and to the price. Returns them, and none for a vertex without offers.
 */
export function addOffers(model: CascadeModel, subject: Subject, vertex: number, payment: number): number[] {
  const { network, incentiveWeight = 1 } = subject;
  const offers = network.offers?.[vertex];
  if (!offers) return [];
  const columns = offers.map(({ cost }, level) =>
    model.binary(
      { kind: "offer", vertex, level },
      { cost: network.cost[vertex] * (cost - (offers[level - 1]?.cost ?? 0)) },
    ),
  );
  addStaircase(model, [payment, -incentiveWeight], columns, (k) => offers[k].amount - (offers[k - 1]?.amount ?? 0));
  return columns;
}

/** Adds rows that make each binary of `columns` imply the binary before it, and the row first + Σ step(k)·columns[k] ≥ 0. */
export function addStaircase(
  model: CascadeModel,
  first: Term,
  columns: readonly number[],
  step: (k: number) => number,
): void {
  for (let k = 1; k < columns.length; k++) {
    model.atLeast(
      [
        [columns[k - 1], 1],
        [columns[k], -1],
      ],
      0,
    );
  }
  model.atLeast([first, ...columns.map((column, k): Term => [column, step(k)])], 0);
}

/** A term that is 1 in every solution in which `v` gets an offer of this deficit or more. `columns` are its offers'. */
export function offerTerm({ network }: Subject, v: number, columns: readonly number[], deficit: number): Term {
  const level = network.offers?.[v]?.findIndex(({ amount }) => amount >= deficit) ?? -1;
  return level < 0 ? [0, 0] : [columns[level], 1];
}

/** What a payment contributes to the weight that its vertex needs: all of it times x(v), or p(v). */
export function paymentTerm({ task, incentiveWeight = 1 }: Subject, payment: number, needed: number): Term {
  return [payment, task.problem === "tssw" ? needed : incentiveWeight];
}

/** The cost and least value of a binary "v is active in the end". Under a budget, the model adds up the reward that is missed. */
export function finalRange({ goal, budget, rewardWeight = 1 }: Subject, v: number): { cost: number; lower: number } {
  const reward = goal.reward?.[v] ?? 1;
  return {
    cost: budget === undefined ? 0 : -reward * rewardWeight,
    lower: Number(goal.quota === goal.total && reward > 0),
  };
}

/** Adds the binaries "v is active in the end", unless the task simply wants everyone. */
export function addFinal(model: CascadeModel, subject: Subject): number[] | undefined {
  if (wantsEveryone(subject.task)) return undefined;
  return Array.from({ length: subject.network.size }, (_, vertex) =>
    model.binary({ kind: "active", vertex }, finalRange(subject, vertex)),
  );
}

/**
 * Adds the quotas and the limits on groups. `final` has the columns "v is active in the end", for one scenario after another.
 * A budget moves the spending from the objective to a row.
 */
export function addGoal(model: CascadeModel, subject: Subject, final: readonly number[]): void {
  const { network, goal, budget, rewardWeight = 1 } = subject;
  const rewards = final.map((column, i): Term => [column, goal.reward?.[i % network.size] ?? 1]);
  if (goal.quota > 0 && goal.quota < goal.total) model.atLeast(rewards, goal.quota);
  if (goal.groups) {
    const { groupOf, quota } = goal.groups;
    for (const [group, terms] of byGroup(quota.length, rewards, (i) => groupOf[i % network.size]).entries()) {
      if (quota[group] > 0) model.atLeast(terms, quota[group]);
    }
    if (limitsSeeds(goal)) addSeedLimits(model, subject, goal.groups);
  }
  if (budget === undefined) return;
  const spending: Term[] = [];
  let most = 0;
  for (const [j, column] of model.columns.entries()) {
    if (column.cost <= 0) continue;
    spending.push([j, -column.cost]);
    most += column.cost * column.upper;
    model.columns[j] = { ...column, cost: 0 };
  }
  model.continuous({ kind: "constant" }, { cost: goal.total * rewardWeight, lower: 1, upper: 1 });
  if (budget < most) model.atLeast(spending, -budget);
}

/**
 * Counts each group's seeds. In OTVW it counts binaries b(v), "v is paid": an incentive is 0 unless b(v) is 1, and b(v) takes
 * a token or the smallest offer.
 */
function addSeedLimits(
  model: CascadeModel,
  subject: Subject,
  { groupOf, quota, minPaid, maxPaid }: GroupLimits<number>,
): void {
  const { task, network, token = 0, incentiveWeight = 1 } = subject;
  const tokens = tokenPayments(task);
  const smallestOffers = new Map<number, number>();
  const payments: [vertex: number, column: number][] = [];
  for (const [j, { meaning }] of model.columns.entries()) {
    if (meaning.kind === "offer" && meaning.level === 0) smallestOffers.set(meaning.vertex, j);
    const isPayment = meaning.kind === "seed" || meaning.kind === "incentive";
    if (isPayment && groupOf[meaning.vertex] >= 0 && tokens[meaning.vertex] > 0n) payments.push([meaning.vertex, j]);
  }
  const indicators = payments.map(([vertex, payment]): Term => {
    if (task.problem === "tssw") return [payment, 1];
    const paid = model.binary({ kind: "paid", vertex });
    model.atLeast(
      [
        [paid, network.threshold[vertex]],
        [payment, -incentiveWeight],
      ],
      0,
    );
    const offer = smallestOffers.get(vertex);
    const least: Term = offer === undefined ? [payment, incentiveWeight] : [offer, token];
    if (minPaid > 0 && token > 0) model.atLeast([least, [paid, -token]], 0);
    return [paid, 1];
  });
  for (const terms of byGroup(quota.length, indicators, (i) => groupOf[payments[i][0]])) {
    // No column is negative, so a group without one gets a row that cannot hold.
    if (minPaid > 0) model.atLeast(terms.length > 0 ? terms : [[0, -1]], minPaid);
    if (maxPaid < terms.length)
      model.atLeast(
        terms.map(([column]) => [column, -1]),
        -maxPaid,
      );
  }
}

function byGroup(count: number, terms: readonly Term[], groupOf: (index: number) => number): Term[][] {
  const lists = Array.from({ length: count }, (): Term[] => []);
  for (const [i, term] of terms.entries()) lists[groupOf(i)]?.push(term);
  return lists;
}
