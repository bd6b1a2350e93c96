import { type CascadeData, type CascadeVertex, isolated, roundColour } from "../page-data.js";
import { nameOf } from "./details.js";
import { isChosen } from "./scene.js";
import { ADOPTED_STORY, type Entry, paymentCell, type Topic } from "./topic.js";

const MOST_NAMES = 12;

/** When each vertex activates, and who tipped it. */
export function cascadeTopic(data: CascadeData): Topic {
  const { vertices, activeAfter } = data;
  return {
    data,
    colouring: {
      colour(v, shown): string | undefined {
        const { round } = vertices[v];
        return round !== undefined && round <= shown ? roundColour(round, activeAfter) : undefined;
      },
      influencers: vertices.map(({ influencers }) => new Set(influencers.map(([u]) => u))),
      isJoining: (v, shown) => vertices[v].round === shown && shown < activeAfter.length - 1,
    },
    isSeeding: vertices.some(({ seed }) => seed),
    promise: "who tipped it",
    chosen: vertices.flatMap((vertex, v): Entry[] =>
      isChosen(vertex) ? [[v, vertex.seed ? "" : ` gets ${vertex.incentive}`]] : [],
    ),
    story: (v) => storyOf(vertices[v]),
    related: (v) =>
      vertices[v].influencers.map(([u, weight]) => [u, ` gives ${weight} (round\u00a0${vertices[u].round})`]),
    // Round 0 goes last, with the inactive: it needs no explaining, and has a table of its own.
    rank: (v) => vertices[v].round || activeAfter.length,
    cells(v): string[] {
      const { round, threshold, influence, influencers } = vertices[v];
      const shown = influencers.slice(0, MOST_NAMES).map(([u]) => isolated(nameOf(vertices[u])));
      const rest = influencers.length > MOST_NAMES ? ` and ${influencers.length - MOST_NAMES} more` : "";
      const tippedBy = round === undefined ? "" : shown.join(", ") + rest;
      return [`${round ?? "inactive"}`, threshold, paymentCell(vertices[v]), influence, tippedBy];
    },
  };
}

function storyOf({ seed, alreadyActive, round, threshold, incentive, influence, influencers }: CascadeVertex): string {
  if (alreadyActive) return ADOPTED_STORY;
  if (seed) return `A seed, active from round 0. Its threshold is ${threshold}.`;
  const fate = round === undefined ? "Stays inactive." : `Activates in round ${round}.`;
  const sources = [
    incentive !== undefined && `an incentive of ${incentive}`,
    influencers.length > 0 && `${influence} from ${influencers.length} neighbour${influencers.length > 1 ? "s" : ""}`,
  ];
  return `${fate} Its threshold is ${threshold}, and it gets ${sources.filter(Boolean).join(" and ") || "nothing"}.`;
}
