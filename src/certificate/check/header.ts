// The first line of a certificate says which question it answers. The graph that the steps start from follows from it.
import { leastCount } from "../../instance/goal.js";
import type { Instance } from "../../instance/instance.js";
import { withMargin } from "../../instance/margin.js";
import type { Adjacency, Network } from "../../instance/network.js";
import {
  countsVertices,
  createTask,
  type Problem,
  type SideConditions,
  spendingScale,
  type Task,
} from "../../instance/task.js";
import { InputError } from "../../util/errors.js";
import { demand, Flaw, list, position, whole } from "./fields.js";
import { type Arc, Graph } from "./graph.js";

export const FORMAT = "target-set-certificate";
/** Version 2 adds the steps `cut` and `hubs`, and remainders for every kind of task. */
const VERSIONS: readonly unknown[] = [1, 2];

export interface Question {
  readonly conditions: SideConditions;
  /** The task, with the margin applied to its thresholds. */
  readonly task: Task;
  /**
   * The certificate bounds the cost of activating this many vertices. Under a budget, its header chooses the number.
   */
  readonly quota: number;
  /** The task's whole prices are the real prices times this. */
  readonly priceScale: bigint;
  readonly graph: Graph;
}

export function readHeader(instance: Instance, line: unknown): Question {
  const header = (line ?? {}) as Record<string, unknown>;
  demand(header.format === FORMAT, "this is no certificate");
  demand(VERSIONS.includes(header.version), `it is not of version ${VERSIONS.join(" or ")}, which this release reads`);
  const ids = list(header.vertices);
  demand(ids.length === instance.ids.length, `it is for a network of ${ids.length} vertices`);
  demand(
    ids.every((id) => typeof id === "string") && new Set(ids).size === ids.length,
    "its ids are not all different",
  );
  try {
    const order = ids.map((id) => instance.indexOf(id, "it is for another network: its vertex"));
    const conditions = conditionsOf(header.conditions);
    const planned = withMargin(instance, conditions.margin);
    demand(typeof header.problem === "string", "it names no problem");
    const task = createTask(planned, header.problem as Problem, conditions);
    demand(countsVertices(task), "it knows no rewards, which this network has");
    const isSame = whole(header.scale) === planned.scale && whole(header.costScale) === planned.costScale;
    demand(
      isSame && whole(header.checksum) === checksum(task.network, order),
      "it is for other edges, weights, thresholds, costs or offers; read the network with the options that it was solved with",
    );
    const quota = task.budget === undefined ? leastCount(task.goal) : position(header.quota, ids.length + 1, "quota");
    const graph = graphOf(task, order, quota, whole(header.penalty));
    return { conditions, task, quota, priceScale: spendingScale(planned, task.problem), graph };
  } catch (error) {
    throw error instanceof InputError ? new Flaw(error.message) : error;
  }
}

/**
 * A hash of the network, which exposes a certificate for another network at once. No bound rests on the hash. `order`
 * lists the vertices as the certificate does.
 */
export function checksum({ in: arcs, threshold, cost, offers }: Network, order: readonly number[]): bigint {
  const place = placesOf(order);
  let total = 0n;
  for (const [j, v] of order.entries()) {
    const k = BigInt(j + 1);
    total += threshold[v] * k ** 3n + cost[v] * k ** 4n;
    for (const offer of offers?.[v] ?? []) total += offer.amount * (offer.cost + 1n) * k ** 5n;
    for (let a = arcs.start[v]; a < arcs.start[v + 1]; a++) {
      const pair = BigInt(place[arcs.vertex[a]] * order.length + j + 1);
      total = BigInt.asUintN(64, total + arcs.weight[a] * pair * pair);
    }
  }
  return BigInt.asUintN(64, total);
}

function placesOf(order: readonly number[]): Int32Array {
  const place = new Int32Array(order.length);
  for (const [j, v] of order.entries()) place[v] = j;
  return place;
}

function conditionsOf(field: unknown): SideConditions {
  const { coverage, budget, margin, require, forbid } = (field ?? {}) as Record<string, unknown>;
  const texts = [coverage ?? "", budget ?? "", margin ?? "", ...list(require ?? []), ...list(forbid ?? [])];
  demand(
    texts.every((text) => typeof text === "string"),
    "its conditions are not text",
  );
  const given = Object.entries({ coverage, budget, margin, require, forbid }).filter(([, value]) => value != null);
  return Object.fromEntries(given);
}

/**
 * The graph that the steps start from. A required vertex is paid up front. A forbidden vertex loses its offers or costs
 * `penalty`, which relaxes the problem.
 */
function graphOf(task: Task, order: readonly number[], quota: number, penalty: bigint): Graph {
  const { size, threshold, cost, offers } = task.network;
  const [place, forbidden] = [placesOf(order), new Set(task.forbidden)];
  const arcsAt = ({ start, vertex, weight }: Adjacency, v: number): Arc[] =>
    Array.from(vertex.subarray(start[v], start[v + 1]), (u, i) => [place[u], weight[start[v] + i]]);
  const graph = new Graph(task.problem === "tssw", size - quota, {
    into: (j) => arcsAt(task.network.in, order[j]),
    headsFrom: (j) => arcsAt(task.network.out, order[j]).map(([head]) => head),
  });
  for (const v of order) {
    const levels = offers?.[v]?.map((offer) => ({ amount: offer.amount, price: offer.cost * cost[v] }));
    if (forbidden.has(v)) graph.add(threshold[v], penalty, levels && []);
    else graph.add(threshold[v], cost[v], levels);
  }
  for (const v of task.required) {
    if (graph.seeds) graph.offset += cost[v];
    else graph.book(place[v], threshold[v]);
    graph.threshold[place[v]] = 0n;
  }
  return graph;
}
