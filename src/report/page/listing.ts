import { nameOf } from "./details.js";
import { button, byId, element } from "./dom.js";
import type { Topic } from "./topic.js";

const PAGE_ROWS = 200;
const MOST_MATCHES = 8;

/** Wires the search box and the table of vertices, which shows what the search matches. */
export function startListing({ data, rank, cells }: Topic, select: (vertex: number | undefined) => void): void {
  const search = byId<HTMLInputElement>("search");
  const body = byId("vertices");
  const everyone = [...data.vertices.keys()].sort((u, v) => rank(u) - rank(v));
  const names = data.vertices.map(({ id, label }) => [folded(id), folded(label ?? "")]);
  const link = (v: number): HTMLElement =>
    button(nameOf(data.vertices[v]), () => {
      select(v);
      byId("details").scrollIntoView({ block: "nearest" });
    });
  const rowOf = (v: number): HTMLElement => element("tr", ...[link(v), ...cells(v)].map((cell) => element("td", cell)));
  let found = everyone;

  const showMore = (): void => {
    const shown = body.childElementCount;
    body.append(...found.slice(shown, shown + PAGE_ROWS).map(rowOf));
    byId("listed").textContent = `(${body.childElementCount} of ${found.length}${search.value ? " that match" : ""})`;
    byId("more").hidden = body.childElementCount === found.length;
  };
  search.addEventListener("input", () => {
    const query = folded(search.value.trim());
    const exact = (v: number): number => Number(query !== "" && names[v].includes(query));
    found = everyone.filter((v) => names[v].some((name) => name.includes(query))).sort((u, v) => exact(v) - exact(u));
    const matches = found.length > 0 ? found.slice(0, MOST_MATCHES).map(link) : ["No vertex matches."];
    byId("matches").replaceChildren(...(query ? matches : []));
    body.replaceChildren();
    showMore();
    select(query ? found[0] : undefined);
  });
  byId("more").addEventListener("click", showMore);
  showMore();
}

/** The text without case and accents, which searching ignores. */
function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
