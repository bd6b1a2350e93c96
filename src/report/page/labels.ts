// The names in a picture. The browser sets the text, so every script is joined and ordered as it should be.
import { isolated } from "../page-data.js";
import type { Pixel } from "./lens.js";
import type { VertexLook } from "./scene.js";

const LINE_HEIGHT = 13;
const GAP = 2;
/** The most names to try, and the most vertices that a name keeps clear of. */
const MOST = { names: 150, obstacles: 300 };
/** With more vertices in sight than `MOST.names`, a vertex needs this radius to be named. */
const LEAST_RADIUS = 5.5;

/** A vertex as it is drawn, with its size after zooming. */
export type Spot = VertexLook & { readonly pixel: Pixel };

type Box = readonly [left: number, top: number, width: number, height: number];

/**
 * Writes each name beside its vertex, the most important first. A name stays whole inside the frame and covers no other
 * name, or is left out. Only a `named` vertex's name may cover other vertices.
 */
export function drawLabels(context: CanvasRenderingContext2D, spots: readonly Spot[], [width, height]: Pixel): void {
  context.font = "12px sans-serif";
  Object.assign(context, { fillStyle: "#1c2430", strokeStyle: "white", lineWidth: 3, lineJoin: "round" });
  const ranked = spots
    .filter(({ pixel: [x, y], label }) => label && x >= 0 && x <= width && y >= 0 && y <= height)
    .sort((a, b) => Number(b.named) - Number(a.named) || b.layer - a.layer || b.size - a.size);
  const bodies = ranked.slice(0, MOST.obstacles).map(({ pixel: [x, y], size }): Box => {
    return [x - 0.8 * size, y - 0.8 * size, 1.6 * size, 1.6 * size];
  });
  const written: Box[] = [];
  for (const spot of ranked.slice(0, MOST.names)) {
    if (!spot.named && ranked.length > MOST.names && spot.size < LEAST_RADIUS) continue;
    const text = isolated(spot.label);
    const free = placesFor(spot, context.measureText(text).width, width).filter(
      (box) => isInside(box, [width, height]) && !written.some((other) => overlap(box, other)),
    );
    const place = free.find((box) => !bodies.some((body) => overlap(box, body))) ?? (spot.named ? free[0] : undefined);
    if (!place) continue;
    written.push(place);
    context.strokeText(text, place[0], place[1] + LINE_HEIGHT - 3);
    context.fillText(text, place[0], place[1] + LINE_HEIGHT - 3);
  }
}

/** To the right, to the left, above and below. The last two slide sideways to stay in the frame. */
function placesFor({ pixel: [x, y], size }: Spot, length: number, frameWidth: number): Box[] {
  const reach = size + GAP;
  const centred = Math.max(GAP, Math.min(x - length / 2, frameWidth - GAP - length));
  const corners: Pixel[] = [
    [x + reach, y - LINE_HEIGHT / 2],
    [x - reach - length, y - LINE_HEIGHT / 2],
    [centred, y - reach - LINE_HEIGHT],
    [centred, y + reach],
  ];
  return corners.map(([left, top]) => [left, top, length, LINE_HEIGHT]);
}

function isInside([left, top, width, height]: Box, [right, bottom]: Pixel): boolean {
  return left >= 0 && top >= 0 && left + width <= right && top + height <= bottom;
}

/** Whether two boxes overlap, or are so close on one line that two names would read as one. */
function overlap([x, y, width, height]: Box, [u, v, otherWidth, otherHeight]: Box): boolean {
  return x < u + otherWidth + GAP && u < x + width + GAP && y < v + otherHeight && v < y + height;
}

/** Sizes and clears a canvas. Its context then takes CSS pixels. */
export function freshContext(
  canvas: HTMLCanvasElement,
  [width, height]: Pixel,
  density = devicePixelRatio,
): CanvasRenderingContext2D {
  Object.assign(canvas, { width: width * density, height: height * density });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.scale(density, density);
  return context;
}
