// The script of the HTML reports. The build bundles it, with its libraries, into dist/report/page.js.
import type { PageData } from "../page-data.js";
import { canvasPicture, drawForPrint } from "./canvas-picture.js";
import { cascadeTopic } from "./cascade-topic.js";
import { chanceTopic } from "./chance-topic.js";
import { curveTopic, startChooser } from "./curve-topic.js";
import { detailsOf } from "./details.js";
import { byId } from "./dom.js";
import { startListing } from "./listing.js";
import { startPlayer } from "./player.js";
import { onPrinting } from "./printing.js";
import { type Picture, type PointerHandlers, Scene, type View } from "./scene.js";
import type { Topic } from "./topic.js";
import { hasFastWebgl, webglPicture } from "./webgl-picture.js";

const data: PageData = JSON.parse(byId("data").textContent ?? "");
const topic = topicOf(data);
const lastRound =
  data.kind === "cascade" ? data.activeAfter.length - 1 : data.kind === "curve" ? data.plans.length - 1 : 0;
const state: { round: number; hovered?: number; selected?: number; spotlit?: boolean } = { round: lastRound };
let shown = currentView();
const scene = data.drawing && new Scene(data, data.drawing, topic.colouring);
const picture = scene && createPicture(scene);

function topicOf(own: PageData): Topic {
  if (own.kind === "curve") return curveTopic(own, () => state.round);
  return own.kind === "cascade" ? cascadeTopic(own) : chanceTopic(own);
}

function currentView(): View {
  const { round, hovered, selected, spotlit = false } = state;
  const width = document.getElementById("network")?.clientWidth ?? 0;
  return { round, focus: hovered ?? selected, spotlit, hovered: hovered !== undefined, width };
}

function createPicture(scene: Scene): Picture {
  const container = byId("network");
  const pointer: PointerHandlers = {
    hover: (hovered) => update({ hovered }),
    select: (selected) => update({ selected, spotlit: selected !== undefined }),
  };
  if (scene.large && !hasFastWebgl()) return canvasPicture(container, scene, shown, pointer);
  try {
    return webglPicture(container, scene, shown, pointer);
  } catch {
    return canvasPicture(container, scene, shown, pointer);
  }
}

function update(change: Partial<typeof state>): void {
  Object.assign(state, change);
  const view = currentView();
  if (view.focus !== shown.focus || (data.kind === "curve" && view.round !== shown.round)) showDetails(view.focus);
  if (JSON.stringify(view) !== JSON.stringify(shown)) picture?.show(view);
  shown = view;
}

function showDetails(vertex: number | undefined): void {
  byId("details").replaceChildren(...detailsOf(topic, vertex, goToVertex));
}

function goToVertex(selected: number | undefined): void {
  update({ selected, hovered: undefined, spotlit: selected !== undefined });
  picture?.moveTo(selected);
}

showDetails(undefined);
if (data.kind === "cascade") startPlayer(data, (round) => update({ round, spotlit: false }));
if (data.kind === "curve") startChooser(data, (round) => update({ round, spotlit: false }));
startListing(topic, goToVertex);
if (scene) {
  byId("fit").addEventListener("click", () => goToVertex(undefined));
  addEventListener("resize", () => update({}));
  // Paper has the whole cascade, whatever round is on show, and of a curve the chosen point.
  onPrinting(
    (isPrinting) => isPrinting && drawForPrint(byId("printed"), scene, data.kind === "curve" ? state.round : lastRound),
  );
}
