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

/** The cost and least value of a binary "v is active in the end". Under a budget, the model counts the inactive. */
export function finalRange({ task, budget }: Subject): { cost: number; lower: number } {
  return { cost: budget === undefined ? 0 : -1, lower: task.quota === task.network.size ? 1 : 0 };
}

/** Adds the binaries "v is active in the end", unless everyone must be. */
export function addFinal(model: CascadeModel, subject: Subject): number[] | undefined {
  const { task, network, budget } = subject;
  if (task.quota === network.size && budget === undefined) return undefined;
  return Array.from({ length: network.size }, (_, vertex) =>
    model.binary({ kind: "active", vertex }, finalRange(subject)),
  );
}

/** Adds the quota over the columns "v is active in the end". A budget moves the spending from the objective to a row. */
export function addGoal(model: CascadeModel, { task, network, budget }: Subject, final: readonly number[]): void {
  if (task.quota > 0 && task.quota < network.size)
    model.atLeast(
      final.map((column) => [column, 1]),
      task.quota,
    );
  if (budget === undefined) return;
  const spending: Term[] = [];
  let most = 0;
  for (const [j, column] of model.columns.entries()) {
    if (column.cost <= 0) continue;
    spending.push([j, -column.cost]);
    most += column.cost * column.upper;
    model.columns[j] = { ...column, cost: 0 };
  }
  model.continuous({ kind: "constant" }, { cost: network.size, lower: 1, upper: 1 });
  if (budget < most) model.atLeast(spending, -budget);
}
