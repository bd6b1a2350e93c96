import type { NetworkData, PageVertex } from "../page-data.js";
import { button, element, fill } from "./dom.js";
import type { Entry, Topic } from "./topic.js";

const MOST_ENTRIES = 200;

export function nameOf({ id, label }: PageVertex): string {
  return label === undefined ? id : `${id} (${label})`;
}

/** What the side panel says about a vertex, with a button for each other vertex that it names. */
export function detailsOf(topic: Topic, v: number | undefined, select: (vertex: number) => void): HTMLElement[] {
  if (v === undefined) return overview(topic, select);
  const { data } = topic;
  return [element("h3", nameOf(data.vertices[v])), element("p", topic.story(v)), list(data, topic.related(v), select)];
}

/** What the panel shows while no vertex is in focus: how to use it, and who is seeded or paid. */
function overview({ data, promise, chosen, isSeeding }: Topic, select: (vertex: number) => void): HTMLElement[] {
  const action = data.drawing ? "Point at a vertex, or search for it," : "Search for a vertex";
  const hint = element("p", `${action} to see ${promise}.`);
  hint.className = "quiet";
  if (chosen.length === 0) return [hint];
  return [hint, element("h3", isSeeding ? "Seeds" : "Paid"), list(data, chosen, select)];
}

function list(data: NetworkData, entries: readonly Entry[], select: (vertex: number) => void): HTMLElement {
  const link = (v: number): HTMLElement => button(nameOf(data.vertices[v]), () => select(v));
  const item = ([v, remark]: Entry): HTMLElement => element("li", link(v), remark);
  const items = element("ul", ...entries.slice(0, MOST_ENTRIES).map(item));
  const showAll = (): void => void fill(items, entries.map(item));
  if (entries.length > MOST_ENTRIES) items.append(element("li", button(`Show all ${entries.length}`, showAll)));
  return items;
}
