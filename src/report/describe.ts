import type { Instance } from "../instance/instance.js";
import { edgeCount, forEachEdge, type Network } from "../instance/network.js";
import { largest } from "../util/integers.js";
import { approximate } from "../util/rational.js";
import type { Explanation } from "./explain.js";
import { layOutNetwork } from "./layout.js";
import { shortText } from "./numbers.js";
import type { Drawing, PageData, PageVertex } from "./page-data.js";
import { incentiveText, type Run } from "./wording.js";

/** Larger networks get the charts and tables alone. */
export const DRAWING_LIMIT = { vertices: 12_000, edges: 100_000 };
/** The most vertices that the page explains. */
const LISTING_LIMIT = 50_000;

/** The data from which the page's script draws and explains a cascade. */
export function describeCascade(instance: Instance, run: Run, explanations: readonly Explanation[]): PageData {
  const { network } = instance;
  const drawable = network.size <= DRAWING_LIMIT.vertices && edgeCount(network) <= DRAWING_LIMIT.edges;
  // Influencers activate earlier than the vertex they tip, so the earliest vertices refer to no others.
  const listed =
    explanations.length <= LISTING_LIMIT ? explanations : earliestFirst(explanations).slice(0, LISTING_LIMIT);
  const positionOf = new Map(listed.map(({ id }, position) => [id, position]));
  const activeAfter: number[] = [];
  for (const ids of run.rounds) activeAfter.push((activeAfter.at(-1) ?? 0) + ids.length);
  return {
    size: network.size,
    vertices: listed.map((explanation) => pageVertex(instance, explanation, positionOf)),
    activeAfter: activeAfter.length > 0 ? activeAfter : [0],
    drawing: drawable && network.size > 0 ? drawingOf(network) : undefined,
  };
}

export function earliestFirst(explanations: readonly Explanation[]): Explanation[] {
  return explanations.toSorted((a, b) => (a.round ?? Number.MAX_VALUE) - (b.round ?? Number.MAX_VALUE));
}

function pageVertex(instance: Instance, vertex: Explanation, positionOf: ReadonlyMap<string, number>): PageVertex {
  return {
    id: vertex.id,
    label: vertex.label === vertex.id ? undefined : vertex.label || undefined,
    round: vertex.round,
    threshold: shortText(vertex.threshold),
    seed: vertex.seed || undefined,
    incentive:
      vertex.incentive.n > 0n ? incentiveText(instance, { id: vertex.id, amount: vertex.incentive }) : undefined,
    influence: shortText(vertex.influence),
    influencers: vertex.influencers.map(({ id, weight }) => [positionOf.get(id) as number, shortText(weight)]),
  };
}

function drawingOf(network: Network): Drawing {
  const heaviest = largest(network.out.weight);
  let lightest = heaviest;
  for (const weight of network.out.weight) if (weight < lightest) lightest = weight;
  const edges: [number, number, number][] = [];
  forEachEdge(network, (source, target, weight) => {
    edges.push([source, target, rounded(approximate(weight - lightest, heaviest - lightest || 1n))]);
  });
  const positions = layOutNetwork(network).map(({ x, y }) => [rounded(x), rounded(y)] as const);
  return { directed: network.directed, positions, edges };
}

function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}
