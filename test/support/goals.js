// Seeded cases with rewards, active vertices, groups and scenarios, and an exhaustive search over all payments for them.
import { Instance } from "../../src/instance/instance.js";
import { pose } from "../../src/instance/pose.js";
import { networkOf, randomCase, withOffers } from "./cases.js";
import { arcsOf } from "./oracle.js";

export const PARTS = ["rewards", "active", "groupSeeds", "groupCoverage"];
const CONDITIONS = ["costs", "offers", "maxRounds", "coverage", "budget", "require", "forbid"];

/** Each part of a goal alone, and each part and each pair of parts with each other condition. */
export const GOAL_COMBINATIONS = PARTS.flatMap((first, i) =>
  [[first], ...PARTS.slice(i + 1).map((second) => [first, second])].flatMap((parts) => [
    parts,
    ...CONDITIONS.map((condition) => [...parts, condition]),
  ]),
);

/** Any conditions and parts at all. Scenarios need a budget or a coverage. */
export function anyNames(random, always = []) {
  const names = [...always, ...[...PARTS, ...CONDITIONS].filter(() => random.next() < 0.3)];
  return names.includes("coverage") || always.length === 0 ? names : [...names, "budget"];
}

/** `names` may also hold `table`, `dropout`, `uniform`, `nothing` for a coverage of 0, and `long` for rewards that need rounding. */
export function goalCase(random, problem, names, { maxSize = problem === "tssw" ? 7 : 5, ...more } = {}) {
  const has = (name) => names.includes(name);
  const density = random.next() < 0.3 ? 0.15 : undefined;
  const bare = randomCase(random, { minSize: 2, maxSize, maxWeight: 2, density, costs: has("costs"), ...more });
  if (problem === "otvw") bare.thresholds = bare.thresholds.map((own) => (own > 4n ? 4n : own));
  const graph = has("offers") && problem === "otvw" ? withOffers(random, bare) : bare;
  const _size = graph.thresholds.length;
  const ids = graph.thresholds.map((_, v) => `v${v}`);
  const vertices = random.shuffle([...ids.keys()]);
  const stretch = has("long") ? 10n ** 18n : 1n;
  const rewards = ids.map(() =>
    has("rewards") ? BigInt(random.below(5)) * stretch + BigInt(has("long") && random.below(2)) : 1n,
  );
  const groupOf = Int32Array.from(ids, (_, v) => (v < 2 ? v : random.next() < 0.15 ? -1 : random.below(2)));
  const active = has("active") ? ids.flatMap((_, v) => (v === vertices.at(-1) || random.next() < 0.15 ? [v] : [])) : [];
  const population = {
    reward: has("rewards") ? rewards : undefined,
    rewardScale: 1n,
    groups: { names: ["g", "h"], groupOf },
    active,
  };
  const instance = new Instance({ ids, network: networkOf(graph), scale: graph.scale, population });

  const [min, max] = [
    [1, 1],
    [0, 1],
    [1, 2],
    [1, 9],
    [2, 3],
    [0, 2],
  ][random.below(6)];
  const columns = Array.from({ length: 1 + random.below(3) }, () =>
    graph.thresholds.map((own) => (own === 0n ? 0n : own - 1n) + BigInt(random.below(own > 3n ? 2 : 3))),
  );
  const options = {
    problem,
    ...(has("maxRounds") && { maxRounds: random.below(3) }),
    ...(has("coverage") && { coverage: `${random.below(6)}/5` }),
    ...(has("nothing") && { coverage: "0/1" }),
    ...(has("budget") && { budget: random.below(has("costs") || problem === "otvw" ? 9 : 4) }),
    ...(has("require") && { require: [ids[vertices[0]]] }),
    ...(has("forbid") && { forbid: vertices.slice(1, 2 + random.below(2)).map((v) => ids[v]) }),
    ...(has("groupSeeds") && { groupSeeds: `${min}..${max}` }),
    ...(has("groupCoverage") && { groupCoverage: `${1 + random.below(4)}/4` }),
    ...(has("table") && {
      scenarioTable: { rows: ids.map((id, v) => ({ id, thresholds: columns.map((own) => own[v]) })) },
    }),
    ...(has("dropout") && { dropout: "1/4", scenarios: 2 + random.below(9) }),
    ...(has("uniform") && { draw: "uniform", reverseSets: true, scenarios: 1 + random.below(4) }),
  };
  const { task } = pose(instance, problem, options);
  const question = { graph, rewards, groupOf, active, options, drawn: task.scenarios };
  const plans = feasiblePlans({
    ...question,
    columns: has("table") ? columns : [graph.thresholds],
    seats: has("groupSeeds") && [min, max],
  });
  const score = ({ cost, reward }) => (has("budget") ? -reward : cost);
  const best = plans.reduce((least, plan) => (least && score(least) <= score(plan) ? least : plan), undefined);
  const optimal = plans.filter((plan) => score(plan) === score(best));
  const count = task.scenarios?.count ?? 1;
  const unit = rewards.reduce(gcd) || 1n;
  return {
    instance,
    options,
    task,
    plans,
    optimal,
    /** As a result states it, and as the solver does. */
    value: best && (has("budget") ? fraction(best.reward, BigInt(count)) : `${best.cost}`),
    objective: best && (has("budget") ? task.goal.total - best.reward / unit : best.cost),
  };
}

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
export const fraction = (n, d) => (n % d === 0n ? `${n / d}` : `${n / gcd(n, d)}/${d / gcd(n, d)}`);

/** Every vector of payments that meets the conditions, with its cost and its reward added up over the scenarios. */
function feasiblePlans(question) {
  const { graph, rewards, groupOf, active, options, drawn, seats } = question;
  const {
    budget,
    coverage = (budget ?? options.groupCoverage) === undefined ? "1/1" : "0/1",
    groupCoverage = "0/1",
  } = options;
  const all = [...graph.thresholds.keys()];
  const count = BigInt(drawn?.count ?? 1);
  const highest = (v) => (active.includes(v) ? 0n : BigInt(Math.max(...question.columns.map((own) => Number(own[v])))));
  const choices = all.map((v) => {
    const [id, cost] = [`v${v}`, graph.costs?.[v] ?? 1n];
    const units = Array.from({ length: options.problem === "tssw" ? 1 : Number(highest(v)) }, (_, k) => BigInt(k + 1));
    const sizes = graph.offers?.[v] ?? units.map((amount) => ({ amount, cost: amount }));
    const isPayable = !active.includes(v) && !options.forbid?.includes(id) && units.length > 0;
    const own = [{ amount: 0n, cost: 0n }, ...(isPayable ? sizes : [])].map((size) => ({
      amount: size.amount,
      price: size.cost * cost,
    }));
    const least = options.problem === "tssw" ? 1n : highest(v);
    return options.require?.includes(id) && !active.includes(v) ? own.filter(({ amount }) => amount >= least) : own;
  });
  const covers = (share, members, times) => {
    const [p, q] = share.split("/").map(BigInt);
    return members.reduce((sum, v) => sum + rewards[v] * (times[v] * q - count * p), 0n) >= 0n;
  };
  const groups = [0, 1].map((group) => all.filter((v) => groupOf[v] === group));
  return choices
    .reduce((vectors, own) => vectors.flatMap((vector) => own.map((choice) => [...vector, choice])), [[]])
    .flatMap((vector) => {
      const [cost, amounts] = [vector.reduce((sum, { price }) => sum + price, 0n), vector.map(({ amount }) => amount)];
      const paid = groups.map((members) => members.filter((v) => amounts[v] > 0n).length);
      if (cost > budget || (seats && paid.some((own) => own < seats[0] || own > seats[1]))) return [];
      const times = timesActive(question, amounts);
      if (!covers(coverage, all, times) || !groups.every((members) => covers(groupCoverage, members, times))) return [];
      return [{ amounts, cost, reward: all.reduce((sum, v) => sum + rewards[v] * times[v], 0n) }];
    });
}

function timesActive({ graph, active, options, drawn, columns }, amounts) {
  const size = amounts.length;
  const times = amounts.map(() => 0n);
  if (drawn?.kind === "sets") {
    const seeds = [...amounts.keys()].filter((v) => amounts[v] > 0n || active.includes(v));
    for (const set of new Set(seeds.flatMap((v) => [...drawn.sets.subarray(drawn.start[v], drawn.start[v + 1])])))
      times[Math.floor(set / drawn.count)]++;
    return times;
  }
  const arcs = arcsOf(graph);
  for (let s = 0; s < (drawn?.count ?? 1); s++) {
    const thresholds = columns[s % columns.length];
    const given = amounts.map((amount, v) => (drawn?.fails[s * size + v] ? 0n : amount));
    let on = given.map(
      (amount, v) => active.includes(v) || (options.problem === "tssw" ? amount > 0n : amount >= thresholds[v]),
    );
    for (let round = 0; round < (options.maxRounds ?? size); round++) {
      const received = [...given];
      for (const [from, to, weight] of arcs) if (on[from]) received[to] += weight;
      on = on.map((isOn, v) => isOn || received[v] >= thresholds[v]);
    }
    for (const [v, isOn] of on.entries()) times[v] += BigInt(isOn);
  }
  return times;
}
