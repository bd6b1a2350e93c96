import { Lens, type Pixel } from "./lens.js";
import type { Picture, PointerHandlers, Scene, VertexLook, View } from "./scene.js";

const POINTER_REACH = 12;
/** Every vertex is labelled while no more than this many are in sight. */
const MOST_LABELS = 60;

/** The network on a plain canvas, for browsers with no WebGL or a slow one. */
export function canvasPicture(container: HTMLElement, scene: Scene, first: View, pointer: PointerHandlers): Picture {
  const canvas = document.createElement("canvas");
  canvas.className = "plain";
  container.replaceChildren(canvas);
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const lens = new Lens(container, scene.drawing.positions, drawSoon);
  let view = first;
  let frame = 0;

  function draw(): void {
    const { clientWidth: width, clientHeight: height } = container;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    const pixels = lens.pixels();
    const inSight = ([x, y]: Pixel): boolean => x >= 0 && x <= width && y >= 0 && y <= height;
    const vertices = pixels.flatMap((pixel, v) => (inSight(pixel) ? { pixel, ...scene.vertex(v, view) } : []));
    drawEdges(context, scene, view, pixels);
    drawVertices(context, vertices, Math.cbrt(lens.zoom));
  }
  function drawSoon(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  }
  function vertexAt({ offsetX, offsetY }: MouseEvent): number | undefined {
    const distances = lens.pixels().map(([x, y]) => Math.hypot(x - offsetX, y - offsetY));
    const nearest = Math.min(...distances);
    const v = distances.indexOf(nearest);
    return nearest <= Math.max(POINTER_REACH, scene.vertex(v, view).size * Math.cbrt(lens.zoom)) ? v : undefined;
  }

  canvas.addEventListener("mousemove", (event) => event.buttons === 0 && pointer.hover(vertexAt(event)));
  canvas.addEventListener("mouseleave", () => pointer.hover(undefined));
  canvas.addEventListener("click", (event) => lens.dragged || pointer.select(vertexAt(event)));
  draw();
  return {
    show(next): void {
      view = next;
      drawSoon();
    },
    moveTo: (vertex) => lens.moveTo(vertex, 1 / scene.closeUp),
  };
}

function drawEdges(context: CanvasRenderingContext2D, scene: Scene, view: View, pixels: readonly Pixel[]): void {
  const edges = scene.drawing.edges.map(([source, target], e) => ({ source, target, ...scene.edge(e, view) }));
  for (const { source, target, color, size } of edges.sort((a, b) => a.layer - b.layer)) {
    Object.assign(context, { strokeStyle: color, lineWidth: Math.max(0.5, 0.6 * size) });
    context.beginPath();
    context.moveTo(...pixels[source]);
    context.lineTo(...pixels[target]);
    if (scene.drawing.directed) traceArrowhead(context, pixels[source], pixels[target], 3 + 2 * size);
    context.stroke();
  }
}

/** Traces an arrowhead two thirds of the way along an edge, where no vertex covers it. */
function traceArrowhead(context: CanvasRenderingContext2D, [x0, y0]: Pixel, [x1, y1]: Pixel, length: number): void {
  const [x, y] = [(x0 + 2 * x1) / 3, (y0 + 2 * y1) / 3];
  for (const turn of [-0.5, 0.5]) {
    const angle = Math.atan2(y0 - y1, x0 - x1) + turn;
    context.moveTo(x, y);
    context.lineTo(x + length * Math.cos(angle), y + length * Math.sin(angle));
  }
}

function drawVertices(
  context: CanvasRenderingContext2D,
  vertices: (VertexLook & { pixel: Pixel })[],
  growth: number,
): void {
  vertices.sort((a, b) => a.layer - b.layer);
  for (const vertex of vertices) drawShape(context, vertex.pixel, { ...vertex, size: vertex.size * growth });
  context.font = "12px sans-serif";
  Object.assign(context, { fillStyle: "#1c2430", strokeStyle: "white", lineWidth: 3, lineJoin: "round" });
  for (const { pixel, label, size, named } of vertices) {
    if (!named && vertices.length > MOST_LABELS) continue;
    const place = [pixel[0] + size * growth + 3, pixel[1] + 4] as const;
    context.strokeText(label, ...place);
    context.fillText(label, ...place);
  }
}

function drawShape(context: CanvasRenderingContext2D, [x, y]: Pixel, { color, shape, size }: VertexLook): void {
  context.fillStyle = color;
  context.beginPath();
  if (shape === "circle") context.arc(x, y, size, 0, 2 * Math.PI);
  else {
    context.moveTo(x - size, y);
    context.lineTo(x, y - size);
    context.lineTo(x + size, y);
    context.lineTo(x, y + size);
  }
  context.fill();
}
