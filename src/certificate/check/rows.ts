// Inequalities that every solution satisfies. A step gives the witness, and the coefficients are worked out here.
import { ceilDiv, max, min, sum } from "../../util/integers.js";
import { demand, list, whole } from "./fields.js";
import type { Graph } from "./graph.js";
import { TreeCheck } from "./tree.js";
import type { Option, Variables } from "./variables.js";

/** Rows are in fixed point, and this stands for 1. Coefficients are rounded up, which keeps a row true. */
export const ONE: bigint = 2n ** 64n;

/** An inequality: the coefficients of the options that a solution takes add up to at least `least`. */
export class Row {
  readonly options: Option[] = [];
  readonly coefficients: bigint[] = [];

  constructor(readonly least: bigint) {}

  add(options: readonly Option[], coefficient: bigint | ((option: Option) => bigint)): void {
    for (const option of options) {
      this.options.push(option);
      this.coefficients.push(typeof coefficient === "bigint" ? coefficient : coefficient(option));
    }
  }
}

export const ROWS: Readonly<Record<string, (variables: Variables, fields: readonly unknown[]) => Row>> = {
  /** A vertex gets its threshold from its payment and the vertices before it. */
  threshold(variables, [vertex]) {
    const { graph } = variables;
    const v = graph.vertex(vertex);
    const row = new Row(ONE * graph.threshold[v]);
    row.add(variables.where(v, isPaid), ({ amount }) => ONE * amount);
    for (const [u, w] of graph.arcsInto(v)) row.add([variables.before(u, v)], ONE * w);
    return row;
  },

  /** A pair helps only its later end, and the last vertex wastes what its pairs could give beyond its threshold. */
  count(variables) {
    const { graph } = variables;
    const supply = graph.threshold.map((_, v) => sum(graph.pairs(v).map(([, w]) => w)));
    const waste = supply.map((own, v) => max(0n, own - graph.threshold[v])).reduce(min);
    const row = new Row(ONE * (sum(graph.threshold) - sum(supply) / 2n + waste));
    for (const v of supply.keys()) row.add(variables.where(v, isPaid), ({ amount }) => ONE * amount);
    return row;
  },

  /**
   * Some member of the set comes first. That member precedes its rival, relies on no member, and is paid the deficit
   * that the vertices outside the set leave it.
   */
  cluster(variables, [set, rivalries]) {
    const { graph } = variables;
    const members = new Set(graph.vertices(set));
    const rivals = new Map(pairsOf(graph, rivalries));
    const row = new Row(ONE);
    for (const v of members) {
      const rival = rivals.get(v);
      if (rival !== undefined) {
        demand(members.has(rival), "a rival is no member");
        row.add([variables.before(v, rival)], ONE);
      } else if (variables.choosing.has(v)) {
        row.add(
          variables.where(v, ({ sources }) => !sources.some((u) => members.has(u))),
          ONE,
        );
      } else {
        const deficit = graph.deficit(v, (u) => !members.has(u));
        demand(deficit > 0n, "a member needs nothing from the set");
        const enough = variables.where(v, ({ amount }) => amount >= deficit);
        row.add(enough, ({ amount }) => (graph.isLinear(v) ? ceilDiv(ONE * amount, deficit) : ONE));
      }
    }
    return row;
  },

  /**
   * The first unseeded member lacks something even with the arcs of all granted outsiders. It gets that from seeded
   * members and anchored outsiders, whose shares therefore add up to 1. An anchored outsider that helps it also comes
   * before its own anchor, unless the anchor is a seed.
   */
  anchored(variables, [set, byOrder, byHead]) {
    const { graph } = variables;
    const members = graph.vertices(set);
    const anchors = arcsOf(variables, members, byOrder, byHead);
    const shares = new Map([...members, ...anchors.map(({ tail }) => tail)].map((u) => [u, 0n]));
    for (const v of members) {
      const deficit = graph.deficit(v, (u) => !shares.has(u));
      demand(deficit > 0n, "the granted vertices activate a member");
      for (const [u, w] of graph.arcsInto(v)) {
        if (shares.has(u)) shares.set(u, max(shares.get(u) as bigint, min(ONE, ceilDiv(ONE * w, deficit))));
      }
    }
    const row = new Row(ONE);
    const asSeed = new Map(members.map((v) => [v, shares.get(v) as bigint]));
    for (const { tail, head, options } of anchors) {
      row.add(options, shares.get(tail) as bigint);
      asSeed.set(head, (asSeed.get(head) as bigint) + (shares.get(tail) as bigint));
    }
    // The row must also hold when every member is a seed.
    const shortfall = max(0n, ONE - sum([...asSeed.values()]));
    for (const [v, share] of asSeed) {
      row.add(variables.where(v, isPaid), min(ONE, v === members[0] ? share + shortfall : share));
    }
    return row;
  },

  /**
   * A set needs at least `seeds` seeds when all arcs into it are granted but the withheld ones. A withheld arc does no
   * more than a seed on its head.
   */
  rank(variables, [set, seeds, byOrder, byHead, tree]) {
    const { graph } = variables;
    const [members, needed] = [graph.vertices(set), whole(seeds)];
    const withheld = arcsOf(variables, members, byOrder, byHead);
    const keys = new Set(withheld.map(({ tail, head }) => tail * graph.size + head));
    const part = graph.induced(members, (u, v) => keys.has(u * graph.size + v));
    part.cost.fill(1n);
    if (tree === undefined) demand(isFort(part, needed), "the set is no fort of that depth");
    else demand(new TreeCheck(part, needed).read(list(tree)), "its tree is not complete");
    const row = new Row(ONE * needed);
    for (const v of members) row.add(variables.where(v, isPaid), ONE);
    for (const { options } of withheld) row.add(options, ONE);
    return row;
  },
};

function isPaid({ amount }: Option): boolean {
  return amount > 0n;
}

/**
 * Whether no vertex activates with the help of fewer than `depth` others. The first unseeded vertex then follows
 * `depth` seeds.
 */
function isFort(graph: Graph, depth: bigint): boolean {
  if (depth < 1n || depth > graph.size) return false;
  return graph.threshold.every((threshold, v) => {
    const weights = graph.arcsInto(v).map(([, w]) => w);
    weights.sort((a, b) => (a < b ? 1 : a > b ? -1 : 0));
    return sum(weights.slice(0, Number(depth) - 1)) < threshold;
  });
}

/** Reads a flat list of vertices as pairs, each of two different vertices. */
function pairsOf(graph: Graph, field: unknown): [number, number][] {
  const ends = list(field).map((end) => graph.vertex(end));
  const pairs = ends.flatMap((u, i): [number, number][] => (i % 2 === 0 ? [[u, ends[i + 1] ?? u]] : []));
  demand(
    pairs.every(([u, v]) => u !== v),
    "a pair needs two different vertices",
  );
  return pairs;
}

/**
 * Reads arcs from outsiders to members. Each arc comes with options, of which a solution takes one if the arc's tail
 * comes before its unseeded head.
 */
function arcsOf(
  variables: Variables,
  members: readonly number[],
  byOrder: unknown,
  byHead: unknown,
): { tail: number; head: number; options: Option[] }[] {
  const { graph } = variables;
  demand(graph.seeds, "the row holds for seeds only");
  const inside = new Set(members);
  return [byOrder, byHead].flatMap((field, isByHead) =>
    pairsOf(graph, field).map(([tail, head]) => {
      demand(!inside.has(tail) && inside.has(head), "an arc does not lead from outside into the set");
      const options = isByHead ? variables.where(head, (option) => !isPaid(option)) : [variables.before(tail, head)];
      return { tail, head, options };
    }),
  );
}
