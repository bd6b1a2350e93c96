// The script of the HTML reports. The build bundles it, with its libraries, into dist/report/page.js.
import type { Drawing, PageData } from "../page-data.js";
import { canvasPicture } from "./canvas-picture.js";
import { cascadeTopic } from "./cascade-topic.js";
import { chanceTopic } from "./chance-topic.js";
import { curveTopic, startChooser } from "./curve-topic.js";
import { detailsOf } from "./details.js";
import { byId } from "./dom.js";
import { startListing } from "./listing.js";
import { startPlayer } from "./player.js";
import { type Picture, type PointerHandlers, Scene, type View } from "./scene.js";
import type { Topic } from "./topic.js";
import { hasFastWebgl, webglPicture } from "./webgl-picture.js";

const data: PageData = JSON.parse(byId("data").textContent ?? "");
const topic = topicOf(data);
const lastRound =
  data.kind === "cascade" ? data.activeAfter.length - 1 : data.kind === "curve" ? data.plans.length - 1 : 0;
const state: { round: number; hovered?: number; selected?: number } = { round: lastRound };
let shown = currentView();
const picture = data.drawing && createPicture(data.drawing);

function topicOf(own: PageData): Topic {
  if (own.kind === "curve") return curveTopic(own, () => state.round);
  return own.kind === "cascade" ? cascadeTopic(own) : chanceTopic(own);
}

function currentView(): View {
  const focus = state.hovered ?? state.selected;
  return { round: state.round, focus, selected: state.selected !== undefined };
}

function createPicture(drawing: Drawing): Picture {
  const container = byId("network");
  const scene = new Scene(data, drawing, topic.colouring);
  const pointer: PointerHandlers = {
    hover: (hovered) => update({ hovered }),
    select: (selected) => update({ selected }),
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
  update({ selected, hovered: undefined });
  picture?.moveTo(selected);
}

showDetails(undefined);
if (data.kind === "cascade") startPlayer(data, (round) => update({ round }));
if (data.kind === "curve") startChooser(data, (round) => update({ round }));
startListing(topic, goToVertex);
if (picture) byId("fit").addEventListener("click", () => goToVertex(undefined));
