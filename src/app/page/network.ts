// Step 1: the files, and what was read from them.

import examples from "embedded:examples";
import type { FileOptions } from "../../formats/building/graph-options.js";
import { FORMATS } from "../../formats/format-names.js";
import { byId, element } from "../../report/page/dom.js";
import type { Overview, Reply } from "../messages.js";
import { runJob } from "./engine-link.js";
import { adopt, readOptions, unfold, withControlNames } from "./fields.js";
import { refusalView } from "./refusal.js";

const EXAMPLES: Record<string, string> = JSON.parse(examples);

let files: { readonly network?: File; readonly nodes?: File } = {};
/** The options of the latest reading. Replies to any earlier one are ignored. */
let latest: { readonly key: string } | undefined;

let choices = 0;

/** A count that changes whenever other files are chosen. */
export function timesChosen(): number {
  return choices;
}

/** Reads the files again if the controls ask for another reading. */
export function readIfChanged(): void {
  const { network, nodes } = files;
  const options = readOptions();
  const own = { key: JSON.stringify(options) };
  if (!network || own.key === latest?.key) return;
  latest = own;
  byId("overview").setAttribute("aria-busy", "true");
  runJob({ kind: "read", file: network, options: { ...options, nodes } }, (reply) => latest === own && show(reply));
}

function show(reply: Reply): void {
  const onAdopted = (): void => {
    unfold(byId("reading"));
    byId("overview").focus();
    readIfChanged();
  };
  byId("overview").removeAttribute("aria-busy");
  byId("overview").replaceChildren(...(reply.kind === "overview" ? overviewView(reply.overview) : []));
  byId("unread").replaceChildren(...(reply.kind === "refusal" ? refusalView(reply.refusal, onAdopted) : []));
}

function overviewView({ facts, warnings, notes, edges }: Overview): HTMLElement[] {
  const row = (tag: string, cells: readonly string[]): HTMLElement =>
    element("tr", ...cells.map((cell) => element(tag, cell)));
  const item = (kind: string) => (text: string) => element("li", `${kind}: ${withControlNames(text)}`);
  const rows = [row("th", ["from", "to", "weight"]), ...edges.map((cells) => row("td", cells))];
  return [
    element("dl", ...facts.flatMap(([name, value]) => [element("dt", name), element("dd", value)])),
    element("ul", ...warnings.map(item("Warning")), ...notes.map(item("Note"))),
    ...(edges.length === 0 ? [] : [element("table", element("caption", "The first edges"), ...rows)]),
  ];
}

/** Chooses a new network, which is read with no options but those that are `given`. */
function choose(chosen: typeof files, onChosen: () => void, given: FileOptions = {}): void {
  if (chosen.network !== files.network) {
    for (const own of byId("reading").querySelectorAll<HTMLInputElement>("input, select, textarea")) own.value = "";
    adopt(given);
  }
  [files, latest] = [chosen, undefined];
  choices++;
  byId("chosen").textContent = [chosen.network?.name, chosen.nodes?.name].filter(Boolean).join(" with ");
  byId("nodes").textContent = chosen.nodes ? "Remove" : "Add…";
  byId("unread").replaceChildren();
  byId("overview").replaceChildren(chosen.network ? "Reading…" : "");
  onChosen();
  readIfChanged();
}

export function startNetworkStep(onChosen: () => void): void {
  const [picker, menu] = [byId<HTMLInputElement>("file"), byId<HTMLSelectElement>("example")];
  const chooseOwn = (network: File | undefined): void => {
    // A node table that was added before any network belongs to this network.
    if (network) choose({ network, nodes: files.network ? undefined : files.nodes }, onChosen);
    menu.value = "";
  };
  byId("format").append(...FORMATS.map((format) => element("option", format)));
  picker.addEventListener("change", () => {
    chooseOwn(picker.files?.[0]);
    // Clearing the picker lets the same file be chosen again, after it was mended.
    picker.value = "";
  });
  menu.addEventListener("change", () => {
    const [network, nodes] = menu.value.split(" ").map((name) => new File([EXAMPLES[name]], name));
    if (menu.value) choose({ network, nodes }, onChosen, { ...menu.selectedOptions[0].dataset });
  });
  byId("nodes").addEventListener("click", () => {
    if (files.nodes) return choose({ network: files.network }, onChosen);
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.addEventListener("change", () => choose({ ...files, nodes: input.files?.[0] }, onChosen));
    input.click();
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (!picker.matches(":disabled")) chooseOwn(event.dataTransfer.files[0]);
  });
}
