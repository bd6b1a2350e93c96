import { DirectedGraph } from "graphology";
import { Sigma } from "sigma";
import { extremityArrow, layerFill, pathLine, sdfCircle, sdfDiamond, sdfSquare } from "sigma/rendering";
import { drawLabels, freshContext, type Spot } from "./labels.js";
import { frameOf } from "./lens.js";
import type { Picture, PointerHandlers, Scene, VertexLook, View } from "./scene.js";

const EDGE_LAYERS = ["idle", "carrying", "standingOut"] as const;
const VERTEX_LAYERS = ["inactive", "active", "chosen", "involved"] as const;

/** The network drawn by sigma.js. Throws without WebGL 2. */
export function webglPicture(container: HTMLElement, scene: Scene, first: View, pointer: PointerHandlers): Picture {
  const { positions, edges, directed } = scene.drawing;
  // Keys are positions, because graphology cannot take ids such as "constructor".
  const graph = new DirectedGraph();
  for (const [v, [x, y]] of positions.entries()) graph.addNode(v, { x, y, ...scene.vertex(v, first) });
  for (const [e, [source, target]] of edges.entries()) graph.addEdgeWithKey(e, source, target, scene.edge(e, first));

  const sigma = new Sigma(graph, container, {
    primitives: {
      nodes: { shapes: [sdfCircle(), sdfDiamond(), sdfSquare()], layers: [layerFill()] },
      edges: { paths: [pathLine()], extremities: [extremityArrow()] },
      depthLayers: [...EDGE_LAYERS, ...VERTEX_LAYERS],
    },
    styles: {
      nodes: {
        x: { attribute: "x" },
        y: { attribute: "y" },
        size: { attribute: "size" },
        color: { attribute: "color" },
        shape: { attribute: "shape" },
        depth: ({ layer }) => VERTEX_LAYERS[layer],
        cursor: "pointer",
      },
      edges: {
        size: { attribute: "size" },
        color: { attribute: "color" },
        head: directed ? "arrow" : "none",
        depth: ({ layer }) => EDGE_LAYERS[layer],
      },
    },
    settings: {
      // A hidden frame, or a window in the middle of a resize, has no width.
      allowInvalidContainer: true,
      itemSizesReference: "screen",
      zoomToSizeRatioFunction: Math.cbrt,
      minEdgeThickness: 0.6,
      renderLabels: false,
      stagePadding: 30,
      nodePickingPadding: 2,
      enableCameraRotation: false,
      maxCameraRatio: 2,
    },
  });
  // Sigma sets a label letter by letter from the left, which turns right-to-left names round.
  const labels = container.appendChild(Object.assign(document.createElement("canvas"), { className: "labels" }));
  const writeLabels = (): void => {
    const spots = graph.mapNodes((v, attributes): Spot => {
      const look = attributes as VertexLook;
      const [x, y] = positions[Number(v)];
      const place = sigma.graphToViewport({ x, y });
      return { ...look, pixel: [place.x, place.y], size: sigma.scaleSize(look.size) };
    });
    drawLabels(freshContext(labels, frameOf(container)), spots, frameOf(container));
  };
  sigma.on("afterRender", writeLabels);
  writeLabels();
  sigma.on("enterNode", ({ node }) => pointer.hover(Number(node)));
  sigma.on("leaveNode", () => pointer.hover(undefined));
  sigma.on("clickNode", ({ node }) => pointer.select(Number(node)));
  sigma.on("clickStage", () => pointer.select(undefined));

  return {
    show(view): void {
      const nodes = graph.filterNodes((v, look) => restyle(look, scene.vertex(Number(v), view)));
      const changed = graph.filterEdges((e, look) => restyle(look, scene.edge(Number(e), view)));
      sigma.scheduleRefresh({ partialGraph: { nodes, edges: changed } });
    },
    moveTo(vertex): void {
      const camera = sigma.getCamera();
      const place = vertex === undefined ? undefined : sigma.getNodeDisplayData(String(vertex));
      const ratio = Math.min(scene.closeUp, camera.ratio);
      if (place && ratio < 1) camera.animate({ x: place.x, y: place.y, ratio });
      else camera.reset();
    },
  };
}

/**
 * Updates a look in place, and tells whether it changed. Most looks do not change, and sigma need not see those again.
 */
function restyle(look: Record<string, unknown>, next: object): boolean {
  const changed = Object.entries(next).some(([key, value]) => look[key] !== value);
  if (changed) Object.assign(look, next);
  return changed;
}

/** Whether WebGL runs on a graphics card. In software it is several times slower than a plain canvas. */
export function hasFastWebgl(): boolean {
  const gl = document.createElement("canvas").getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  const info = gl?.getExtension("WEBGL_debug_renderer_info");
  const renderer = info ? gl?.getParameter(info.UNMASKED_RENDERER_WEBGL) : "";
  return gl !== null && !/swiftshader|llvmpipe|software/i.test(renderer);
}
