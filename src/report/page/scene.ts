import { ADOPTED_COLOUR, type Drawing, type NetworkData, type PageVertex } from "../page-data.js";

/** What the reader is looking at. */
export interface View {
  /** In a report that has a slider, the round or the point on show. */
  readonly round: number;
  /** The vertex under the pointer, or else the selected one. */
  readonly focus?: number;
  /** Whether the focus was clicked or searched for, and the slider has not moved since. */
  readonly spotlit: boolean;
  /** Whether the focus is under the pointer. */
  readonly hovered: boolean;
  /** The width of the picture in pixels. */
  readonly width: number;
}

/** A picture of the network, whichever way it is drawn. */
export interface Picture {
  show(view: View): void;
  /** Moves to a vertex, or back to the whole network. */
  moveTo(vertex?: number): void;
}

export interface PointerHandlers {
  hover(vertex: number | undefined): void;
  select(vertex: number | undefined): void;
}

export interface VertexLook {
  readonly color: string;
  /** The radius in pixels. */
  readonly size: number;
  readonly shape: "circle" | "diamond" | "square";
  readonly label: string;
  /** Whether the label goes before others, and may cover a vertex. */
  readonly named: boolean;
  /** Higher layers cover lower ones. */
  readonly layer: number;
}

export interface EdgeLook {
  readonly color: string;
  readonly size: number;
  /** Higher layers cover lower ones. */
  readonly layer: number;
}

const INACTIVE = "#c4c9d0";
const FADED = "#e6e8eb";
const LONGEST_LABEL = 28;
const MOST_NAMED = 20;
/** In a picture that is narrower than this, vertices and edges shrink, to no less than half. */
const FULL_WIDTH = 720;

export function isChosen(vertex: PageVertex): boolean {
  return vertex.seed === true || vertex.incentive !== undefined;
}

/** What a report's colours and edges say. */
export interface Colouring {
  /** The colour of a vertex, or undefined if it is inactive. */
  colour(vertex: number, round: number): string | undefined;
  /** The neighbours that tipped each vertex, if the report is about one cascade. */
  readonly influencers?: readonly ReadonlySet<number>[];
  /** Who is seeded or paid, and how many, if that changes with the slider. */
  isChosen?(vertex: number, round: number): boolean;
  chosenCount?(round: number): number;
  /** Whether the vertex activates in the round on show, and more rounds follow. */
  isJoining?(vertex: number, round: number): boolean;
}

function shrinkage({ width }: View): number {
  return Math.max(0.5, Math.min(1, width / FULL_WIDTH));
}

/** Decides how each vertex and edge looks in a view. */
export class Scene {
  readonly large: boolean;
  /** The share of the whole picture to show around a vertex that was searched for. */
  readonly closeUp: number;
  readonly #radius: number[];
  readonly #thickness: number;
  readonly #chosenCount: number;
  readonly #influencers: readonly ReadonlySet<number>[];

  constructor(
    readonly data: NetworkData,
    readonly drawing: Drawing,
    readonly colouring: Colouring,
  ) {
    const degree = data.vertices.map(() => 0);
    for (const [source, target] of drawing.edges) for (const end of [source, target]) degree[end]++;
    const highest = Math.max(1, ...degree);
    const base = Math.min(12, 1 + 42 / Math.sqrt(data.size));
    this.#radius = degree.map((count) => base * 0.8 + (base * 0.7 + 1.5) * Math.sqrt(count / highest));
    this.#thickness = Math.min(3, 0.4 + 13 / Math.sqrt(drawing.edges.length));
    this.large = drawing.edges.length > 2000;
    this.closeUp = Math.min(1, 20 / Math.sqrt(data.size));
    this.#chosenCount = data.vertices.filter(isChosen).length;
    this.#influencers = colouring.influencers ?? data.vertices.map(() => new Set());
  }

  vertex(v: number, view: View): VertexLook {
    const { round, focus } = view;
    const vertex = this.data.vertices[v];
    const colour = this.colouring.colour(v, round);
    const active = colour !== undefined;
    const chosen = this.colouring.isChosen?.(v, round) ?? isChosen(vertex);
    const fewChosen = (this.colouring.chosenCount?.(round) ?? this.#chosenCount) <= MOST_NAMED;
    const involved = focus !== undefined && (v === focus || this.#influencers[focus].has(v));
    const faded = this.#fades(view) && !involved;
    const name = vertex.label ?? vertex.id;
    const short = name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1).replace(/\p{Cs}$/u, "")}…` : name;
    return {
      color: faded ? FADED : vertex.alreadyActive ? ADOPTED_COLOUR : (colour ?? INACTIVE),
      size: shrinkage(view) * this.#radius[v] * (chosen ? 1.5 : active ? 1 : 0.7) + (involved ? 2 : 0),
      shape: chosen ? "diamond" : vertex.alreadyActive ? "square" : "circle",
      label: faded ? "" : short,
      named: involved ? v === focus || this.#influencers[focus].size <= MOST_NAMED : chosen && fewChosen,
      layer: involved ? 3 : chosen ? 2 : Number(active),
    };
  }

  /** Edges that carried influence are darker, and those into the focus or a round under way stand out. */
  edge(e: number, view: View): EdgeLook {
    const { round, focus } = view;
    const [source, target, strength] = this.drawing.edges[e];
    const size = shrinkage(view) * this.#thickness * (1 + 4 * strength);
    const reached = this.#reached(source, target);
    const idle = { color: this.large ? "#eceef0" : "#dfe2e6", size, layer: 0 };
    if (reached === undefined) return idle;
    if (reached === focus) return { color: "#39424e", size: size + 1.5, layer: 2 };
    const color = this.#fades(view) ? undefined : this.colouring.colour(reached, round);
    if (color === undefined) return idle;
    if (this.colouring.isJoining?.(reached, round)) return { color, size: size * 1.2, layer: 2 };
    return { color: this.large ? "#d0d5db" : "#b4bbc4", size, layer: 1 };
  }

  /** Whether all but the focus fades. A pointer crossing a large network would make that flicker. */
  #fades({ focus, spotlit, hovered }: View): boolean {
    return focus !== undefined && (spotlit || (hovered && !this.large));
  }

  /** The end of an edge that the other end influenced, if either did. */
  #reached(source: number, target: number): number | undefined {
    if (this.#influencers[target].has(source)) return target;
    return !this.drawing.directed && this.#influencers[source].has(target) ? source : undefined;
  }
}
