import { nameOf } from "./details.js";
import { button, byId, fill, row } from "./dom.js";
import { onPrinting } from "./printing.js";
import type { Topic } from "./topic.js";

const PAGE_ROWS = 200;
const MOST_MATCHES = 8;
/** The letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ς: "σ",
};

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
  const rowOf = (v: number): HTMLElement => row([link(v), ...cells(v)]);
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
  let restore = (): void => {};
  onPrinting((isPrinting) => {
    if (!isPrinting) return restore();
    const [rows, count] = [[...body.children], byId("listed").textContent];
    restore = () => {
      fill(body, rows);
      byId("listed").textContent = count;
    };
    fill(
      body,
      everyone.map((v) => row([nameOf(data.vertices[v]), ...cells(v)])),
    );
    byId("listed").textContent = `(${everyone.length})`;
  });
  showMore();
}

/** The text without case, accents and apostrophes, which searching ignores. */
function folded(text: string): string {
  return text
    .replace(/['‘’‚‛ʹʻʼʽʾʿ`´′＇׳]/g, "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter);
}
