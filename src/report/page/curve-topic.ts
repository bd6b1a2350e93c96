import { type CurveData, type PointMessage, REACHED_COLOUR, START_COLOUR } from "../page-data.js";
import { byId } from "./dom.js";
import type { Entry, Topic } from "./topic.js";

/** The plans of a curve. `shown` gives the number of the point that is chosen. */
export function curveTopic(data: CurveData, shown: () => number): Topic {
  const { vertices, plans } = data;
  const payments = plans.map(({ chosen }) => new Map(chosen));
  const isActive = (v: number, plan: number): boolean => plans[plan].active[v] === "1";
  const timesChosen = vertices.map((_, v) => payments.filter((paid) => paid.has(v)).length);
  const ofAll = (count: number): string => `${count} of ${plans.length}`;
  return {
    data,
    colouring: {
      colour: (v, plan) => (payments[plan].has(v) ? START_COLOUR : isActive(v, plan) ? REACHED_COLOUR : undefined),
      isChosen: (v, plan) => payments[plan].has(v),
      chosenCount: (plan) => payments[plan].size,
    },
    promise: "how it fares in the chosen plan",
    isSeeding: data.isSeeding,
    get chosen(): Entry[] {
      return plans[shown()].chosen.map(([v, amount]) => [v, amount && ` gets ${amount}`]);
    },
    story(v): string {
      const amount = payments[shown()].get(v);
      const role = amount === undefined ? "" : amount ? `gets ${amount} and ` : "is a seed and ";
      const fate = isActive(v, shown()) ? "is active" : "stays inactive";
      return `In this plan it ${role}${fate}. Its threshold is ${vertices[v].threshold}, and ${ofAll(timesChosen[v])} plans choose it.`;
    },
    related: () => [],
    rank: (v) => -timesChosen[v],
    cells: (v) => [
      vertices[v].threshold,
      ofAll(timesChosen[v]),
      ofAll(plans.filter((_, plan) => isActive(v, plan)).length),
    ],
  };
}

/** Wires the slider, the plot's dots and the table's rows, and calls `onPoint` when another point is chosen. */
export function startChooser({ plans }: CurveData, onPoint: (point: number) => void): void {
  const slider = byId<HTMLInputElement>("point");
  const ways = [[...document.querySelectorAll("[data-point]")], [...byId("points").children]];
  const choose = (point: number): void => {
    slider.valueAsNumber = point;
    byId("position").textContent = plans[point].caption;
    for (const marks of ways) for (const [i, mark] of marks.entries()) mark.classList.toggle("current", i === point);
    onPoint(point);
    // A sandboxed or local page has no origin to name.
    if (parent !== window) parent.postMessage({ kind: "targetset-point", point } satisfies PointMessage, "*");
  };
  slider.addEventListener("input", () => choose(slider.valueAsNumber));
  for (const marks of ways) for (const [i, mark] of marks.entries()) mark.addEventListener("click", () => choose(i));
  choose(plans.length - 1);
}
