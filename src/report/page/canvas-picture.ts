import { drawLabels, freshContext, type Spot } from "./labels.js";
import { frameOf, Lens, type Pixel, wholeLayout } from "./lens.js";
import type { Picture, PointerHandlers, Scene, View } from "./scene.js";

const POINTER_REACH = 12;
/** The picture on paper, in CSS pixels, and its dots for each of them. */
const PRINTED = { frame: [720, 440], density: 3 } as const;

/** The network on a plain canvas, for browsers with no WebGL or a slow one. */
export function canvasPicture(container: HTMLElement, scene: Scene, first: View, pointer: PointerHandlers): Picture {
  const canvas = document.createElement("canvas");
  canvas.className = "plain";
  container.replaceChildren(canvas);
  const lens = new Lens(container, scene.drawing.positions, drawSoon);
  let view = first;
  let frame = 0;

  function draw(): void {
    const size = frameOf(container);
    paint(freshContext(canvas, size), size, scene, view, lens.pixels(), Math.cbrt(lens.zoom));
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

/** Draws the whole network for paper, on which a WebGL canvas is blank. */
export function drawForPrint(canvas: HTMLCanvasElement, scene: Scene, round: number): void {
  const { frame, density } = PRINTED;
  const view = { round, spotlit: false, hovered: false, width: frame[0] };
  paint(freshContext(canvas, frame, density), frame, scene, view, wholeLayout(scene.drawing.positions, frame), 1);
}

/** `growth` is how much larger zooming has made the vertices. */
function paint(
  context: CanvasRenderingContext2D,
  frame: Pixel,
  scene: Scene,
  view: View,
  pixels: readonly Pixel[],
  growth: number,
): void {
  const spots = pixels.flatMap((pixel, v): Spot[] => {
    if (pixel.some((place, axis) => place < 0 || place > frame[axis])) return [];
    const look = scene.vertex(v, view);
    return [{ ...look, pixel, size: look.size * growth }];
  });
  drawEdges(context, scene, view, pixels);
  for (const spot of spots.sort((a, b) => a.layer - b.layer)) drawShape(context, spot);
  drawLabels(context, spots, frame);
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

function drawShape(context: CanvasRenderingContext2D, { pixel: [x, y], color, shape, size }: Spot): void {
  context.fillStyle = color;
  context.beginPath();
  if (shape === "circle") context.arc(x, y, size, 0, 2 * Math.PI);
  else if (shape === "square") context.rect(x - 0.8 * size, y - 0.8 * size, 1.6 * size, 1.6 * size);
  else {
    context.moveTo(x - size, y);
    context.lineTo(x, y - size);
    context.lineTo(x + size, y);
    context.lineTo(x, y + size);
  }
  context.fill();
}
