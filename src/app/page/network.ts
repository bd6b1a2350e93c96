// Step 1: reading the files, and what was read from them.
import { button, byId, element } from "../../report/page/dom.js";
import { PLACES } from "../controls.js";
import type { Overview, Reply } from "../messages.js";
import { runJob } from "./engine-link.js";
import { currentValues, offer } from "./fields.js";
import { checkControls, clearErrors, showRefusal } from "./refusal.js";
import { save } from "./saving.js";
import { readOptions } from "./settings.js";
import { uploadOf } from "./uploads.js";

/** The controls that say how the files become a network. */
export const READING_CONTROLS = ["offers", ...Object.keys({ ...PLACES.people, ...PLACES.columns, ...PLACES.reading })];

/** The settings of the latest reading. Replies to any earlier reading are ignored. */
let latest: { readonly key: string } | undefined;

/** Reads the files again if the controls ask for another reading. */
export function readIfChanged(): void {
  const values = currentValues();
  const own = { key: JSON.stringify(["file", ...READING_CONTROLS].map((id) => values[id])) };
  const file = uploadOf(values.file);
  if (own.key === latest?.key) return;
  latest = own;
  clearErrors(READING_CONTROLS);
  byId("overview").setAttribute("aria-busy", "true");
  if (checkControls(READING_CONTROLS, values) || !file) return;
  const job = { kind: "read", file, nodes: uploadOf(values.nodes), options: readOptions(values) } as const;
  runJob(job, (reply) => latest === own && show(reply));
}

function show(reply: Reply): void {
  if (reply.kind === "menus") {
    offer(reply.menus);
    return;
  }
  byId("overview").removeAttribute("aria-busy");
  byId("overview").replaceChildren(...(reply.kind === "overview" ? overviewView(reply.overview) : []));
  byId("unread").replaceChildren();
  if (reply.kind === "refusal") showRefusal(reply.refusal, reply.refusal.subject, byId("unread"));
}

function saveNetwork(): void {
  const { file } = currentValues();
  runJob({ kind: "convert" }, (reply) => {
    if (reply.kind === "network") save(file, "network", "json", reply.json);
    else if (reply.kind === "refusal") showRefusal(reply.refusal, undefined, byId("unread"));
  });
}

function overviewView({ facts, warnings, notes, edges }: Overview): HTMLElement[] {
  const row = (tag: string, cells: readonly string[]): HTMLElement =>
    element("tr", ...cells.map((cell) => element(tag, cell)));
  const item = (kind: string) => (text: string) => element("li", `${kind}: ${text}`);
  const rows = [row("th", ["from", "to", "weight"]), ...edges.map((cells) => row("td", cells))];
  return [
    element("dl", ...facts.flatMap(([name, value]) => [element("dt", name), element("dd", value)])),
    element("ul", ...warnings.map(item("Warning")), ...notes.map(item("Note"))),
    ...(edges.length === 0 ? [] : [element("table", element("caption", "The first edges"), ...rows)]),
    button("Download as one file", saveNetwork),
  ];
}
