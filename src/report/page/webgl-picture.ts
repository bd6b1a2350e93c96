import { DirectedGraph } from "graphology";
import { Sigma } from "sigma";
import { extremityArrow, layerFill, pathLine, sdfCircle, sdfDiamond } from "sigma/rendering";
import type { Picture, PointerHandlers, Scene, View } from "./scene.js";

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
      nodes: { shapes: [sdfCircle(), sdfDiamond()], layers: [layerFill()], label: { margin: 2 } },
      edges: { paths: [pathLine()], extremities: [extremityArrow()] },
      depthLayers: [...EDGE_LAYERS, ...VERTEX_LAYERS, "labels"],
    },
    styles: {
      nodes: {
        x: { attribute: "x" },
        y: { attribute: "y" },
        size: { attribute: "size" },
        color: { attribute: "color" },
        shape: { attribute: "shape" },
        label: { attribute: "label" },
        labelVisibility: ({ named }) => (named ? "visible" : "auto"),
        labelColor: "#1c2430",
        labelSize: 12,
        labelBackgroundColor: "#ffffff70",
        labelBackgroundPadding: 1,
        labelDepth: "labels",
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
      labelRenderedSizeThreshold: 5.5,
      labelGridCellSize: positions.length <= 50 ? 20 : 80,
      stagePadding: positions.length <= 50 ? 50 : 30,
      nodePickingPadding: 2,
      enableCameraRotation: false,
      maxCameraRatio: 2,
    },
  });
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
