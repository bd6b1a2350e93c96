// An exhaustive search that shares no code with the product. A case is plain data:
// { directed, thresholds: bigint[], edges: [source, target, weight: bigint][], costs?: bigint[], scale?: bigint,
// offers?: ({ amount: bigint, cost: bigint }[] | undefined)[] }.
// Weights, thresholds and the values returned are in units of 1 / scale; seed costs are whole.

export function arcsOf({ directed, edges }) {
  return directed
    ? edges
    : edges.flatMap(([u, v, w]) => [
        [u, v, w],
        [v, u, w],
      ]);
}

/** `table[v][set]` is the weight that v misses when the bit set `set` is active. */
function missingTable(graph) {
  const arcs = arcsOf(graph);
  return graph.thresholds.map((threshold, v) => {
    const table = [threshold];
    for (let u = 0; u < graph.thresholds.length; u++) {
      const weight = arcs.find(([from, to]) => from === u && to === v)?.[2] ?? 0n;
      for (let set = 0; set < 1 << u; set++) table.push(table[set] > weight ? table[set] - weight : 0n);
    }
    return table;
  });
}

const members = (set, size) => [...Array(size).keys()].filter((v) => set & (1 << v));

/** Every [active set, cost] that some seed set gives. */
function seedOutcomes(graph, { maxRounds = Infinity, require = [], forbid = [] }) {
  const size = graph.thresholds.length;
  const missing = missingTable(graph);
  const outcomes = [];
  for (let seeds = 0; seeds < 1 << size; seeds++) {
    if (require.some((v) => !(seeds & (1 << v))) || forbid.some((v) => seeds & (1 << v))) continue;
    let active = seeds;
    for (let round = 1; round <= maxRounds; round++) {
      const before = active;
      for (let v = 0; v < size; v++) if (missing[v][before] === 0n) active |= 1 << v;
      if (active === before) break;
    }
    outcomes.push([active, members(seeds, size).reduce((total, v) => total + (graph.costs?.[v] ?? 1n), 0n)]);
  }
  return outcomes;
}

/** What it costs to give `v` at least this much; undefined if no offer is enough. */
function incentivePrice(graph, v, missing) {
  const offers = missing > 0n ? graph.offers?.[v] : undefined;
  const charges = offers?.filter(({ amount }) => amount >= missing).map(({ cost }) => cost) ?? [missing];
  return charges.length > 0 ? charges.sort((a, b) => Number(a - b))[0] * (graph.costs?.[v] ?? 1n) : undefined;
}

/** For every set, the cheapest incentives that activate it, over all ways to split it into rounds. */
function incentiveOutcomes(graph, { maxRounds, require = [], forbid = [] }) {
  const size = graph.thresholds.length;
  const missing = missingTable(graph);
  const all = (1 << size) - 1;
  const start = require.reduce((set, v) => set | (1 << v), 0);
  const extend = (table, before, cost, joining) => {
    const group = members(joining, size);
    if (group.some((v) => forbid.includes(v) && missing[v][before] > 0n)) return;
    const prices = group.map((v) => incentivePrice(graph, v, missing[v][before]));
    if (prices.includes(undefined)) return;
    const total = prices.reduce((sum, price) => sum + price, cost);
    if (!(table.get(before | joining) <= total)) table.set(before | joining, total);
  };
  let best = new Map();
  if (maxRounds === undefined) {
    extend(best, 0, 0n, start);
    for (let set = 0; set <= all; set++) {
      if (best.has(set)) for (const v of members(all & ~set, size)) extend(best, set, best.get(set), 1 << v);
    }
    return [...best];
  }
  for (let set = 0; set <= all; set++) if ((set & start) === start) extend(best, 0, 0n, set);
  for (let round = 1; round <= maxRounds; round++) {
    const next = new Map(best);
    for (const [set, cost] of best) {
      for (let joining = all & ~set; joining > 0; joining = (joining - 1) & ~set & all)
        extend(next, set, cost, joining);
    }
    best = next;
  }
  return [...best];
}

/**
 * The least cost, or under a budget the most active vertices, as a bigint; undefined if there is no solution.
 * Conditions: { maxRounds, quota, budget: bigint, require: index[], forbid: index[] }.
 */
export function optimum(problem, graph, conditions = {}) {
  const size = graph.thresholds.length;
  const { budget, quota = budget === undefined ? size : 0 } = conditions;
  let best;
  for (const [set, cost] of (problem === "tssw" ? seedOutcomes : incentiveOutcomes)(graph, conditions)) {
    const count = BigInt(members(set, size).length);
    if (count < quota || cost > budget) continue;
    if (budget === undefined ? !(best <= cost) : !(best >= count)) best = budget === undefined ? cost : count;
  }
  return best;
}
