// What the HTML report hands to its script. Compiled for Node and for the browser, so it imports nothing.

export interface PageVertex {
  readonly id: string;
  readonly label?: string;
  readonly threshold: string;
  readonly seed?: true;
  readonly alreadyActive?: true;
  /** The amount that the vertex is paid. Absent if it is not paid. */
  readonly incentive?: string;
}

export interface CascadeVertex extends PageVertex {
  /** The round in which the vertex activates. Absent if it stays inactive. */
  readonly round?: number;
  readonly influence: string;
  readonly influencers: readonly (readonly [vertex: number, weight: string])[];
}

export interface ChanceVertex extends PageVertex {
  readonly chance: number;
  /** How many vertices are lost if its seed or payment alone fails. */
  readonly lost?: number;
}

export interface Drawing {
  readonly directed: boolean;
  readonly positions: readonly (readonly [x: number, y: number])[];
  /** `strength` runs from 0 for the lightest edge to 1 for the heaviest. */
  readonly edges: readonly (readonly [source: number, target: number, strength: number])[];
}

export interface NetworkData<Vertex = PageVertex> {
  /** How many vertices the network has. For a very large network, `vertices` lists fewer. */
  readonly size: number;
  /** Drawing and influencers refer to vertices by their position here. */
  readonly vertices: readonly Vertex[];
  readonly drawing?: Drawing;
}

export interface CascadeData extends NetworkData<CascadeVertex> {
  readonly kind: "cascade";
  /** How many vertices are active after each round, from round 0. */
  readonly activeAfter: readonly number[];
}

export interface ChanceData extends NetworkData<ChanceVertex> {
  readonly kind: "chances";
}

export interface PagePlan {
  readonly caption: string;
  /** The seeded or paid vertices, by group. The amount is empty for a seed. */
  readonly chosen: readonly (readonly [vertex: number, amount: string, cost: string])[];
  /** A 1 for each vertex that is active, and a 0 for each other. */
  readonly active: string;
}

export interface CurveData extends NetworkData {
  readonly kind: "curve";
  readonly isSeeding: boolean;
  /** The group of each vertex, if the network has groups. */
  readonly groups?: readonly string[];
  /** The plan of each point of the curve. */
  readonly plans: readonly PagePlan[];
}

/** What a curve's report posts to the page that embeds it, when it loads and whenever a point is chosen. */
export interface PointMessage {
  readonly kind: "targetset-point";
  /** The position of the point in the result's `points`. */
  readonly point: number;
}

export type PageData = CascadeData | ChanceData | CurveData;

export const REACHED_COLOUR = "#2a788e";
export const ADOPTED_COLOUR = "#cc79a7";

/** Vermilion for round 0, then viridis, whose steady rise in lightness survives every kind of colour blindness. */
export const START_COLOUR = "#d55e00";
const RAMP = [
  [68, 1, 84],
  [65, 68, 135],
  [42, 120, 142],
  [34, 168, 132],
  [122, 209, 81],
  [235, 215, 30],
];

/** The colour of a round. Rounds that activate more vertices get more of the ramp, so a long thin tail takes little. */
export function roundColour(round: number, activeAfter: readonly number[]): string {
  if (round === 0) return START_COLOUR;
  const last = activeAfter.length - 1;
  const byTime = (round - 1) / (last - 1 || 1);
  const byCount = (activeAfter[round - 1] - activeAfter[0]) / (activeAfter[last - 1] - activeAfter[0] || 1);
  return rampColour((byTime + byCount) / 2);
}

/** The colour for a share, from dark at 0 to light at 1. */
export function rampColour(share: number): string {
  const position = share * (RAMP.length - 1);
  const below = Math.min(Math.floor(position), RAMP.length - 2);
  const channels = RAMP[below].map((low, i) => Math.round(low + (RAMP[below + 1][i] - low) * (position - below)));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** A name that keeps its own direction inside other text. Only a name with right-to-left letters is changed. */
export function isolated(name: string): string {
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/.test(name) ? `\u2068${name}\u2069` : name;
}

/** A share to a tenth of a percent. Only 0 and 1 show as 0% and 100%. */
export function percentText(share: number): string {
  if (share > 0 && share < 0.001) return "<0.1%";
  return share > 0.999 && share < 1 ? ">99.9%" : `${Math.round(1000 * share) / 10}%`;
}
