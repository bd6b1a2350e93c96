import { type CurveData, type PointMessage, REACHED_COLOUR, START_COLOUR } from "../page-data.js";
import { nameOf } from "./details.js";
import { byId, element, fill, row } from "./dom.js";
import { ADOPTED_STORY, type Entry, type Topic } from "./topic.js";

/** The plans of a curve. `shown` gives the number of the point that is chosen. */
export function curveTopic(data: CurveData, shown: () => number): Topic {
  const { vertices, plans } = data;
  const payments = plans.map(({ chosen }) => new Map(chosen.map(([v, amount]) => [v, amount])));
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
      if (vertices[v].alreadyActive) return ADOPTED_STORY;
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
      vertices[v].alreadyActive ? "already active" : ofAll(plans.filter((_, plan) => isActive(v, plan)).length),
    ],
  };
}

/** Wires the slider, the plot's dots and the table's rows, and calls `onPoint` when another point is chosen. */
export function startChooser(
  { plans, vertices, groups, isSeeding }: CurveData,
  onPoint: (point: number) => void,
): void {
  const slider = byId<HTMLInputElement>("point");
  const [dots, rows] = [[...document.querySelectorAll("[data-point]")], [...byId("points").children]];
  const choose = (point: number): void => {
    slider.valueAsNumber = point;
    const { caption, chosen } = plans[point];
    byId("position").textContent = caption;
    byId("approached").textContent = `(${chosen.length})`;
    const cells = chosen.map(([v, amount, cost]) => [
      ...(groups ? [groups[v]] : []),
      nameOf(vertices[v]),
      ...(isSeeding ? [] : [amount]),
      cost,
    ]);
    fill(byId("chosen"), cells.map(row));
    for (const marks of [dots, rows]) markOne(marks, "current", point);
    onPoint(point);
    // A sandboxed or local page has no origin to name.
    if (parent !== window) parent.postMessage({ kind: "targetset-point", point } satisfies PointMessage, "*");
  };
  slider.addEventListener("input", () => choose(slider.valueAsNumber));
  for (const [i, own] of rows.entries()) {
    own.addEventListener("click", () => choose(i));
    // A button lets the keyboard choose the row.
    const cost = own.children[0];
    cost.replaceChildren(Object.assign(element("button", cost.textContent ?? ""), { type: "button" }));
  }
  const plot = document.querySelector<HTMLElement>(".curve .plot");
  plot?.addEventListener("click", (event) => choose(nearest(dots, event)));
  plot?.addEventListener("mousemove", (event) => markOne(dots, "near", nearest(dots, event)));
  plot?.addEventListener("mouseleave", () => markOne(dots, "near", -1));
  choose(plans.length - 1);
}

function markOne(marks: readonly Element[], name: string, marked: number): void {
  for (const [i, mark] of marks.entries()) mark.classList.toggle(name, i === marked);
}

/** The dot whose centre is nearest to the pointer. Where dots overlap, the dot on top may be another. */
function nearest(dots: readonly Element[], { clientX, clientY }: MouseEvent): number {
  const distances = dots.map((dot) => {
    const { x, y, width, height } = dot.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  });
  return distances.indexOf(Math.min(...distances));
}
