import type { Step } from "../../../certificate/steps.js";
import { paymentPrice } from "../../../instance/price.js";
import type { Term } from "../../engines/model.js";
import type { CascadeModel } from "../cascade-model.js";
import { type Choice, choicesOf } from "./choices.js";
import type { Split, Subject } from "./formulation.js";
import { addOffers, offerTerm, paymentAdder } from "./goal.js";

/** A vertex with more choices than this gets arc variables instead. Any vertex of in-degree 8 or less stays below. */
export const MAX_CHOICES = 256;

/** A share of less than this is rounding noise. */
const NEGLIGIBLE_MASS = 1e-6;

/** A linear expression: a constant plus terms. */
export interface Expression {
  readonly constant: number;
  readonly terms: readonly Term[];
  /** For an expression that says "the vertex does not rely on u": that in-neighbour u. */
  readonly rival?: number;
}

/** A share of a vertex that relies on these sources. */
export interface Share {
  readonly sources: readonly number[];
  readonly mass: number;
}

/** The columns that say whom one vertex relies on. */
export interface InfluenceSets {
  readonly hasChoices: boolean;
  /** The seed indicator, or the incentive. */
  readonly payment: readonly Term[];
  splits(): Split[];
  /** Terms that add up to 1 if the vertex relies on `source`, and otherwise to 0. */
  reliance(source: number): Term[];
  /** A point's values, as shares that add up to how far the vertex is active. */
  shares(point: ArrayLike<number>): Share[];
  /** At least 1 in every solution where the vertex is active and relies on no member of the set, and never negative. */
  independence(inside: Uint8Array, point: ArrayLike<number>): Expression;
}

/** `final`: the columns "v is active in the end", unless everyone is. An inactive vertex relies on nobody. */
export function addInfluenceSets(
  model: CascadeModel,
  subject: Subject,
  maxChoices: number,
  final?: readonly number[],
): InfluenceSets[] {
  const { task, network } = subject;
  const required = new Set(task.required);
  const forbidden = new Set(task.forbidden);
  const addPayment = paymentAdder(model, subject);
  return Array.from({ length: network.size }, (_, v) => {
    const choices = required.has(v) || forbidden.has(v) ? undefined : choicesOf(task.problem, network, v, maxChoices);
    const active: Expression = final ? { constant: 0, terms: [[final[v], 1]] } : { constant: 1, terms: [] };
    return choices ? byChoices(model, subject, v, active, choices) : byArcs(model, subject, v, active, addPayment(v));
  });
}

export function evaluate({ constant, terms }: Expression, point: ArrayLike<number>): number {
  return terms.reduce((total, [column, value]) => total + value * point[column], constant);
}

function scaled(terms: readonly Term[], factor: number): Term[] {
  return terms.map(([column, value]) => [column, factor * value]);
}

/** One binary for each choice: the convex hull of what the vertex can do. */
function byChoices(
  model: CascadeModel,
  { task, network }: Subject,
  vertex: number,
  active: Expression,
  choices: Choice[],
): InfluenceSets {
  const columns = choices.map(({ payment }) => {
    const kind = task.problem === "tssw" && payment > 0 ? "seed" : "choice";
    return model.binary({ kind, vertex }, { cost: paymentPrice(task.problem, network, vertex, payment) });
  });
  model.exactly([...columns.map((column): Term => [column, 1]), ...scaled(active.terms, -1)], active.constant);
  return {
    hasChoices: true,
    payment: choices.map(({ payment }, i): Term => [columns[i], payment]).filter(([, payment]) => payment > 0),
    reliance: (source) => columns.filter((_, i) => choices[i].sources.includes(source)).map((column) => [column, 1]),
    splits: () => {
      const splitBy = (holds: (choice: Choice) => boolean, question: Step): Split => ({
        question,
        yes: columns.filter((_, i) => holds(choices[i])),
        no: columns.filter((_, i) => !holds(choices[i])),
        within: active.terms[0]?.[0],
      });
      const sources = [...new Set(choices.flatMap((choice) => choice.sources))];
      const levels = [...new Set(choices.map(({ payment }) => payment))].sort((a, b) => a - b).slice(1);
      return [
        ...levels.map((level) => splitBy(({ payment }) => payment >= level, ["branch", "paid", vertex, level])),
        ...sources.map((u) => splitBy((choice) => choice.sources.includes(u), ["branch", "relies", vertex, u])),
      ];
    },
    shares: (point) => {
      const shares: Share[] = [];
      for (let i = 0; i < columns.length; i++) {
        if (point[columns[i]] > NEGLIGIBLE_MASS) shares.push({ sources: choices[i].sources, mass: point[columns[i]] });
      }
      return shares;
    },
    independence: (inside) => {
      const free: Term[] = [];
      const bound: Term[] = [];
      for (let i = 0; i < columns.length; i++) {
        if (choices[i].sources.some((u) => inside[u])) bound.push([columns[i], -1]);
        else free.push([columns[i], 1]);
      }
      // The choices add up to `active`, so both forms say the same. The shorter one keeps the row sparse.
      if (free.length <= bound.length) return { constant: 0, terms: free };
      return { constant: active.constant, terms: [...active.terms, ...bound] };
    },
  };
}

/** One binary for each arc: weaker than one for each choice, but linear in the degree. */
function byArcs(model: CascadeModel, subject: Subject, v: number, active: Expression, payment: number): InfluenceSets {
  const { task, network } = subject;
  const offers = addOffers(model, subject, v, payment);
  const { start, vertex, weight } = network.in;
  const threshold = network.threshold[v];
  const arcs: { source: number; weight: number; column: number }[] = [];
  for (let a = start[v]; a < start[v + 1]; a++) {
    const [source, useful] = [vertex[a], Math.min(weight[a], threshold)];
    if (useful > 0) arcs.push({ source, weight: useful, column: model.binary({ kind: "arc", source, target: v }) });
  }
  const own: Term = [payment, task.problem === "tssw" ? threshold : 1];
  const received = [own, ...arcs.map((arc): Term => [arc.column, arc.weight]), ...scaled(active.terms, -threshold)];
  const witness = subject.certifies ? { step: ["threshold", v] as const, least: threshold } : undefined;
  if (threshold > 0) model.atLeast(received, threshold * active.constant, witness);
  const paid = (deficit: number): Term =>
    network.offers?.[v] ? offerTerm(subject, v, offers, deficit) : [payment, task.problem === "tssw" ? 1 : 1 / deficit];
  const paidAtLeast = (column: number, amount: number): Split => ({
    yes: [column],
    question: ["branch", "paid", v, amount],
  });
  return {
    hasChoices: false,
    payment: [[payment, 1]],
    reliance: (source) => arcs.filter((arc) => arc.source === source).map(({ column }) => [column, 1]),
    splits: () => [
      ...(task.problem === "tssw" ? [paidAtLeast(payment, 1)] : []),
      ...(network.offers?.[v] ?? []).map(({ amount }, k) => paidAtLeast(offers[k], amount)),
      ...arcs.map(({ column, source }): Split => ({ yes: [column], question: ["branch", "after", v, source] })),
    ],
    shares: (point) => {
      const used = arcs
        .filter(({ column }) => point[column] > NEGLIGIBLE_MASS)
        .sort((a, b) => point[b.column] - point[a.column]);
      const levels = [evaluate(active, point), ...used.map(({ column }) => point[column]), 0];
      return levels
        .slice(1)
        .map((level, i) => ({ count: i, mass: levels[i] - level }))
        .filter(({ mass }) => mass > NEGLIGIBLE_MASS)
        .map(({ count, mass }) => ({ sources: used.slice(0, count).map(({ source }) => source), mass }));
    },
    // A vertex that is independent of the set uses none of its arcs from it, and is paid what the outside lacks.
    independence: (inside, point) => {
      const options = arcs
        .filter(({ source }) => inside[source])
        .map(
          ({ column, source }): Expression => ({
            constant: active.constant,
            terms: [...active.terms, [column, -1]],
            rival: source,
          }),
        );
      const deficit = arcs.reduce((left, arc) => (inside[arc.source] ? left : left - arc.weight), threshold);
      if (deficit > 0) options.unshift({ constant: 0, terms: [paid(deficit)].filter(([, value]) => value > 0) });
      return options.reduce(
        (best, option) => (evaluate(option, point) < evaluate(best, point) ? option : best),
        active,
      );
    },
  };
}
