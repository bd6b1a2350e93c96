import { type ChanceData, type ChanceVertex, percentText, rampColour } from "../page-data.js";
import { isChosen } from "./scene.js";
import { ADOPTED_STORY, type Entry, paymentCell, type Topic } from "./topic.js";

/** How often each vertex activated in a stress test, and what rests on each seed or payment. */
export function chanceTopic(data: ChanceData): Topic {
  const { vertices } = data;
  const chosen = [...vertices.keys()].filter((v) => isChosen(vertices[v]));
  chosen.sort((u, v) => (vertices[v].lost ?? 0) - (vertices[u].lost ?? 0));
  return {
    data,
    colouring: { colour: (v) => rampColour(vertices[v].chance) },
    isSeeding: vertices.some(({ seed }) => seed),
    promise: "its chance to activate",
    chosen: chosen.map(
      (v): Entry => [v, vertices[v].lost === undefined ? "" : `: ${vertices[v].lost} lost without it`],
    ),
    story: (v) => storyOf(vertices[v]),
    related: () => [],
    rank: (v) => vertices[v].chance,
    cells: (v) => [percentText(vertices[v].chance), vertices[v].threshold, paymentCell(vertices[v])],
  };
}

function storyOf({ chance, threshold, seed, alreadyActive, incentive, lost }: ChanceVertex): string {
  if (alreadyActive) return ADOPTED_STORY;
  const sentences = [
    `Its estimated chance to activate is ${percentText(chance)}, and its threshold is ${threshold}.`,
    seed && "It is a seed.",
    incentive !== undefined && `It gets an incentive of ${incentive}.`,
    lost !== undefined && `If that alone fails, the reach falls by ${lost}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
