// The sample average approximation: scenarios are drawn once, and a plan is judged by its mean over them.
import { Random } from "../../util/random.js";
import { approximate, type Rational } from "../../util/rational.js";
import type { Law } from "./law.js";
import type { ReverseSets } from "./reverse-sets.js";

/** Thresholds and failures for each scenario. Vertex v's entry for scenario s is at `s · size + v`. */
export interface ThresholdScenarios {
  readonly kind: "thresholds";
  readonly count: number;
  readonly law: Law;
  /** Which of the law's thresholds the vertex has. */
  readonly pick: Uint16Array;
  /** 1 if a seed or payment of the vertex fails. */
  readonly fails: Uint8Array;
}

export type Scenarios = ThresholdScenarios | ReverseSets;

/**
 * Latin hypercube sampling: each vertex gets a threshold from each of `count` equally likely strata, and its due share of
 * failures, both in an order of its own. `immune` vertices never fail.
 */
export function drawScenarios(
  law: Law,
  dropout: Rational,
  count: number,
  seed: number,
  immune: readonly number[],
): ThresholdScenarios {
  const size = law.base.length;
  const [pick, fails] = [new Uint16Array(count * size), new Uint8Array(count * size)];
  const random = new Random(seed);
  const order = Int32Array.from({ length: count }, (_, s) => s);
  const dueFailures = count * approximate(dropout.numerator, dropout.denominator);
  for (let v = 0; v < size; v++) {
    if (law.stride > 0) for (let s = 0; s < count; s++) pick[s * size + v] = s % law.steps;
    else if (law.steps > 1) {
      random.shuffle(order);
      for (let s = 0; s < count; s++) pick[s * size + v] = ((order[s] + random.next()) / count) * law.steps;
    }
    if (dueFailures === 0) continue;
    random.shuffle(order);
    const failures = Math.floor(dueFailures + random.next());
    for (let i = 0; i < failures; i++) fails[order[i] * size + v] = 1;
  }
  for (const v of immune) for (let s = 0; s < count; s++) fails[s * size + v] = 0;
  return { kind: "thresholds", count, law, pick, fails };
}

/** The scenarios of some vertices alone. */
export function scenariosOn(scenarios: ThresholdScenarios, members: Int32Array): ThresholdScenarios {
  const { count, law } = scenarios;
  const { stride, levels } = law;
  const [whole, size] = [law.base.length, members.length];
  const place = (i: number): number => Math.floor(i / size) * whole + members[i % size];
  const [base, slope, ceiling] = [law.base, law.slope, law.ceiling].map((all) => Array.from(members, (v) => all[v]));
  const rows = stride > 0 ? [...members].flatMap((v) => [...levels.slice(stride * v, stride * (v + 1))]) : levels;
  return {
    ...scenarios,
    law: { ...law, base, slope, ceiling, levels: rows },
    pick: new Uint16Array(count * size).map((_, i) => scenarios.pick[place(i)]),
    fails: new Uint8Array(count * size).map((_, i) => scenarios.fails[place(i)]),
  };
}
