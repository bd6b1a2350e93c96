import { Instance } from "../../instance/instance.js";
import { checkLimit } from "../../instance/limits.js";
import { buildNetwork, type EdgeList, incomingWeights } from "../../instance/network.js";
import { oneOf } from "../../instance/task.js";
import { applyRule, parseRule, type ThresholdRule } from "../../instance/thresholds.js";
import { tabulate } from "../../util/integers.js";
import { type OptionNames, unknownOptionWarnings } from "../../util/option-names.js";
import { Random } from "../../util/random.js";
import { GRAPHS, type GraphFamily } from "./families.js";
import { OptionReader } from "./option-reader.js";
import type { Pairs } from "./pairs.js";
import {
  degenerateThresholds,
  nearUnanimousThresholds,
  oneOrAllThresholds,
  randomPositions,
  randomThresholds,
  type ThresholdPlan,
} from "./thresholds.js";

/** What a family puts on a graph. Whatever it leaves open is the user's choice. */
interface Dressing {
  readonly direction?: Direction;
  readonly thresholds?: ThresholdPlan;
}

type Direction = "undirected" | "both ways" | "acyclic";

/** The special classes that can be put on any graph. */
const CLASSES = {
  degenerate: { direction: "undirected", thresholds: degenerateThresholds },
  "near-unanimous": { direction: "undirected", thresholds: nearUnanimousThresholds },
  "one-or-all": { direction: "undirected", thresholds: oneOrAllThresholds },
  acyclic: { direction: "acyclic" },
} satisfies Record<string, Dressing>;

/** A kind of instance that `generate` can make. */
export type Family = GraphFamily | keyof typeof CLASSES;

export const GRAPH_FAMILIES = Object.keys(GRAPHS) as GraphFamily[];
export const FAMILIES = [...GRAPH_FAMILIES, ...Object.keys(CLASSES)] as Family[];

const MAX_VERTICES = 2_000_000;
const MAX_EDGES = 5_000_000;
const MAX_WEIGHT = 1_000_000;

/** The options of `generate`. An option that the chosen family does not take is an error. */
export interface GenerateOptions {
  /** The number of vertices. Default 100. A grid has `rows` and `columns` instead, and a hypercube `dimension`. */
  readonly vertices?: number;
  /** The average degree of `random`, `small-world` and `scale-free`; even for the last two. Default 4. */
  readonly degree?: number;
  /** The chance that an edge of `small-world` is moved. Default 0.1. */
  readonly rewire?: number;
  /** The rows of a `grid`. Default 10. */
  readonly rows?: number;
  /** The columns of a `grid`. The default is as many as its rows. */
  readonly columns?: number;
  /** The dimension of a `hypercube`. Default 4. */
  readonly dimension?: number;
  /** The trees of a `forest`. The default is one for every 20 vertices. */
  readonly trees?: number;
  /** The graph under `degenerate`, `near-unanimous`, `one-or-all` and `acyclic`. Default `random`. */
  readonly graph?: GraphFamily;
  /** Weights are uniform whole numbers from 1 to this. Default 1. */
  readonly maxWeight?: number;
  /** Makes each edge two arcs, each with a weight of its own. */
  readonly directed?: boolean;
  /** The rule for the thresholds. Default `random`: a uniform whole number from 1 to the incoming weight. */
  readonly threshold?: ThresholdRule | "random";
  /** Seeds the random choices. Default 0. */
  readonly seed?: number;
}

const GENERATE_OPTIONS: OptionNames<GenerateOptions> = {
  vertices: true,
  degree: true,
  rewire: true,
  rows: true,
  columns: true,
  dimension: true,
  trees: true,
  graph: true,
  maxWeight: true,
  directed: true,
  threshold: true,
  seed: true,
};

/**
 * A random instance with the ids "0", "1" and so on. The same family, options and seed give the same instance.
 * @throws LimitError above 2,000,000 vertices or 5,000,000 edges.
 */
export function generate(family: Family, options: GenerateOptions = {}): Instance {
  const given = new OptionReader(
    { ...options, directed: options.directed || undefined },
    Object.keys(GENERATE_OPTIONS),
  );
  const isClass = oneOf(family, FAMILIES, "family") in CLASSES;
  const dressing: Dressing = isClass ? CLASSES[family as keyof typeof CLASSES] : {};
  const graph = oneOf(isClass ? String(given.take("graph", "random")) : family, GRAPH_FAMILIES, "graph");
  const blueprint = GRAPHS[graph](given);
  const direction = dressing.direction ?? (given.take("directed", false) ? "both ways" : "undirected");
  const { plan, scale } = dressing.thresholds
    ? { plan: dressing.thresholds, scale: 1n }
    : thresholdChoice(String(given.take("threshold", "random")));
  const maxWeight = given.whole("maxWeight", 1, 1, MAX_WEIGHT);
  const random = new Random(given.whole("seed", -Infinity, 0));
  given.refuseUnread(isClass ? `${family} on the graph ${graph}` : family);
  checkLimit(blueprint.vertices, MAX_VERTICES, "vertices to generate");
  checkLimit(blueprint.edges * (direction === "both ways" ? 2 : 1), MAX_EDGES, "edges to generate");

  const ends = oriented(blueprint.build(random), direction, random);
  const weight = tabulate(ends.source.length, () => BigInt(1 + random.below(maxWeight)) * scale);
  const bare = buildNetwork(direction !== "undirected", { ...ends, weight }, new BigInt64Array(blueprint.vertices));
  const ids = Array.from({ length: blueprint.vertices }, (_, v) => String(v));
  const notes = unknownOptionWarnings(options, GENERATE_OPTIONS);
  return new Instance({ ids, network: { ...bare, threshold: plan(bare, random) }, scale, notes });
}

/** The plan for a threshold option, and the scale on which its thresholds are whole. */
function thresholdChoice(text: string): { plan: ThresholdPlan; scale: bigint } {
  if (text === "random") return { plan: randomThresholds, scale: 1n };
  const rule = parseRule(text);
  const scale = rule.amount.denominator;
  return { plan: (network) => applyRule(rule, incomingWeights(network), network.in.weight, scale), scale };
}

function oriented({ size, source, target }: Pairs, direction: Direction, random: Random): Omit<EdgeList, "weight"> {
  if (direction === "undirected") return { source, target };
  if (direction === "both ways") return { source: source.concat(target), target: target.concat(source) };
  const position = randomPositions(size, random);
  const forward = (e: number): boolean => position[source[e]] < position[target[e]];
  return {
    source: source.map((u, e) => (forward(e) ? u : target[e])),
    target: target.map((v, e) => (forward(e) ? v : source[e])),
  };
}
