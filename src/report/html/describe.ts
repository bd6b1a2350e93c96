import type { Instance } from "../../instance/instance.js";
import { edgeCount, forEachEdge, type Network } from "../../instance/network.js";
import { plannedInstance } from "../../instance/pose.js";
import { replay } from "../../instance/spread/simulate.js";
import { priceOf } from "../../instance/spread/solution.js";
import type { CurvePoint, CurveResult } from "../../planning/curve/curve-result.js";
import type { StressResult } from "../../planning/stress-result.js";
import { largest } from "../../util/integers.js";
import { approximate } from "../../util/rational.js";
import type { Explanation } from "../explain.js";
import type { CascadeData, CascadeVertex, ChanceData, CurveData, Drawing, PagePlan, PageVertex } from "../page-data.js";
import { curveReward } from "../text/curve-wording.js";
import { hasRewards, intervalText, meanText, shareText } from "../text/goal-wording.js";
import { shortText } from "../text/numbers.js";
import { incentiveText, type Run, scenarioScope } from "../text/wording.js";
import { layOutNetwork } from "./layout.js";

/** Larger networks get the charts and tables alone. */
export const DRAWING_LIMIT = { vertices: 12_000, edges: 100_000 };
/** The most vertices that the page explains. */
const LISTING_LIMIT = 50_000;
const GROUP_ORDER = new Intl.Collator("en", { numeric: true });

/** The data from which the page's script draws and explains a cascade. */
export function describeCascade(instance: Instance, run: Run, explanations: readonly Explanation[]): CascadeData {
  const { network } = instance;
  // Influencers activate earlier than the vertex they tip, so the earliest vertices refer to no others.
  const listed =
    explanations.length <= LISTING_LIMIT ? explanations : earliestFirst(explanations).slice(0, LISTING_LIMIT);
  const positionOf = new Map(listed.map(({ id }, position) => [id, position]));
  const activeAfter: number[] = [];
  for (const ids of run.rounds) activeAfter.push((activeAfter.at(-1) ?? 0) + ids.length);
  return {
    kind: "cascade",
    size: network.size,
    vertices: listed.map((explanation) => cascadeVertex(instance, explanation, positionOf)),
    activeAfter: activeAfter.length > 0 ? activeAfter : [0],
    drawing: drawingOf(network),
  };
}

/** The data from which the page's script draws and lists each vertex's chance. */
export function describeChances(instance: Instance, result: StressResult): ChanceData {
  const { chances } = result;
  const seeds = new Set(result.seeds);
  const incentives = new Map(result.incentives?.map(({ id, amount }) => [id, amount]));
  const losses = new Map(result.losses.map(({ id, lost }) => [id, lost]));
  const listed =
    chances.length <= LISTING_LIMIT ? chances : chances.toSorted((a, b) => a.chance - b.chance).slice(0, LISTING_LIMIT);
  const adopted = adoptedIds(instance);
  const vertices = listed.map(({ id, chance }) => {
    const facts = { id, threshold: instance.threshold(id), seed: seeds.has(id), incentive: incentives.get(id) };
    return { ...pageVertex(instance, { ...facts, alreadyActive: adopted.has(id) }), chance, lost: losses.get(id) };
  });
  return { kind: "chances", size: chances.length, vertices, drawing: drawingOf(instance.network) };
}

/** The data from which the page's script draws and lists each point's plan. */
export function describeCurve(instance: Instance, result: CurveResult): CurveData {
  const { points, conditions, problem } = result;
  const planned = plannedInstance(instance, conditions);
  const { ids, network } = planned;
  const paid = points.flatMap(({ seeds, incentives }) => seeds ?? incentives.map(({ id }) => id));
  const listed =
    ids.length <= LISTING_LIMIT
      ? ids
      : [...new Set([...paid, ...ids])].slice(0, Math.max(LISTING_LIMIT, new Set(paid).size));
  const positionOf = new Map(listed.map((id, position) => [id, position]));
  const plans = points.map((point): PagePlan => {
    const inactive = new Set(replay(planned, point, conditions.maxRounds).inactive);
    const rows =
      point.seeds?.map((id) => ({ id, amount: "", price: instance.cost(id) })) ??
      (point.incentives ?? []).map((own) => ({
        ...priceOf(planned, own),
        id: own.id,
        amount: incentiveText(planned, own),
      }));
    if (instance.population.groups) rows.sort((a, b) => compareGroups(instance.group(a.id), instance.group(b.id)));
    return {
      caption: captionOf(instance, result, point),
      chosen: rows.map(({ id, amount, price }) => [positionOf.get(id) as number, amount, shortText(price)]),
      active: listed.map((id) => (inactive.has(id) ? "0" : "1")).join(""),
    };
  });
  const adopted = adoptedIds(instance);
  const vertices = listed.map((id) =>
    pageVertex(planned, { id, threshold: planned.threshold(id), alreadyActive: adopted.has(id) }),
  );
  return {
    kind: "curve",
    isSeeding: problem === "tssw",
    groups: instance.population.groups && listed.map((id) => instance.group(id) ?? ""),
    size: ids.length,
    vertices,
    plans,
    drawing: drawingOf(network),
  };
}

/** With drawn scenarios, a point's reach is its estimate on fresh ones, and the proof is about the planning scenarios. */
function captionOf(
  instance: Instance,
  result: CurveResult,
  { cost, reward, rewardBound, estimate }: CurvePoint,
): string {
  const isMost = reward.equals(rewardBound);
  const reach = (amount: string): string =>
    `Cost ${shortText(cost)}: ${shareText(instance, amount)}${hasRewards(instance) ? "" : " active"}`;
  const scope = scenarioScope(result.conditions);
  if (estimate) {
    const proof = `${isMost ? "optimal" : "not proved optimal"}${scope}`;
    return `${reach(meanText(estimate.meanReward))} by estimate (${intervalText(estimate.confidenceInterval)}); ${proof}`;
  }
  const proof = isMost ? "which is the most" : `at most ${curveReward(result, rewardBound)} possible`;
  return `${reach(curveReward(result, reward))}, ${proof}${scope}`;
}

function adoptedIds({ ids, population }: Instance): Set<string> {
  return new Set(population.active.map((v) => ids[v]));
}

/** By name, with numbers in their natural order and the vertices in no group last. */
export function compareGroups(a: string | undefined, b: string | undefined): number {
  if (a === b) return 0;
  if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
  return GROUP_ORDER.compare(a, b) || (a < b ? -1 : 1);
}

function earliestFirst(explanations: readonly Explanation[]): Explanation[] {
  return explanations.toSorted((a, b) => (a.round ?? Number.MAX_VALUE) - (b.round ?? Number.MAX_VALUE));
}

type VertexFacts = Pick<Explanation, "id" | "threshold"> &
  Partial<Pick<Explanation, "seed" | "incentive">> & { readonly alreadyActive?: boolean };

function pageVertex(instance: Instance, { id, threshold, seed, incentive, alreadyActive }: VertexFacts): PageVertex {
  const label = instance.label(id);
  return {
    id,
    label: label === id ? undefined : label || undefined,
    threshold: shortText(threshold),
    seed: seed || undefined,
    alreadyActive: alreadyActive || undefined,
    incentive: incentive?.n ? incentiveText(instance, { id, amount: incentive }) : undefined,
  };
}

function cascadeVertex(
  instance: Instance,
  vertex: Explanation,
  positionOf: ReadonlyMap<string, number>,
): CascadeVertex {
  return {
    ...pageVertex(instance, vertex),
    round: vertex.round,
    influence: shortText(vertex.influence),
    influencers: vertex.influencers.map(({ id, weight }) => [positionOf.get(id) as number, shortText(weight)]),
  };
}

function drawingOf(network: Network): Drawing | undefined {
  if (network.size === 0 || network.size > DRAWING_LIMIT.vertices) return undefined;
  if (edgeCount(network) > DRAWING_LIMIT.edges) return undefined;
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
