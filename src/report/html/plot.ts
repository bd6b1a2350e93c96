// The frame of every chart: axes, ticks and the mapping from values to the SVG's coordinates.
import { html, type Markup } from "./markup.js";

/** A narrow chart has room for about this many characters along its axis. With more, it shows every other tick. */
const NARROW_CHARACTERS = 24;

export interface Axis {
  readonly title: string;
  readonly from: number;
  readonly to: number;
  readonly whole: boolean;
}

/**
 * A chart that fills its box, whatever the shape. `marks` are paths in the coordinates of `across` and `up`, and stretch with
 * the box. Text and `dots` are placed in per cent, and keep their size.
 */
export function chart(name: string, x: Axis, y: Axis, marks: readonly Markup[], dots?: Markup): Markup {
  const rows = ticks(y).map((value) => {
    const level = `${up(y, value)}%`;
    return html`<line class="grid" x2="100%" y1="${level}" y2="${level}"/>
<text x="-6" y="${level}" dy="4" text-anchor="end">${tickText(value)}</text>`;
  });
  const isCrowded = ticks(x).map(tickText).join("").length > NARROW_CHARACTERS;
  const columns = ticks(x).map(
    (value, i) =>
      html`<text${isCrowded && i % 2 === 1 && html` class="minor"`} x="${across(x, value)}%" y="100%" dy="18">${tickText(value)}</text>`,
  );
  return html`<div class="plot"><svg class="chart" role="img" aria-label="${name}" text-anchor="middle">
${rows}${columns}<svg viewBox="0 0 100 100" preserveAspectRatio="none">${marks}</svg>${dots}
<text x="50%" y="100%" dy="35">${x.title}</text>
<text x="-48" y="-14" text-anchor="start">${y.title}</text></svg></div>`;
}

export function dot(x: Axis, y: Axis, at: readonly number[], radius: number, style = "dot"): Markup {
  return html`<circle class="${style}" cx="${across(x, at[0])}%" cy="${up(y, at[1])}%" r="${radius}"/>`;
}

/** A value's place in per cent of the width, from the left. */
export function across({ from, to }: Pick<Axis, "from" | "to">, value: number): number {
  return Math.round(10_000 * ((value - from) / (to - from))) / 100;
}

/** A value's place in per cent of the height, from the top. */
export function up({ from, to }: Axis, value: number): number {
  return across({ from: to, to: from }, value);
}

/** Up to eight multiples of 1, 2 or 5 times a power of ten, none below 0. */
function ticks({ from, to, whole }: Axis): number[] {
  const start = Math.max(0, from);
  const least = Math.max((to - start) / 7, whole ? 1 : 1e-300);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(start / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

function tickText(value: number): string {
  const tidy = Number(value.toPrecision(7));
  return tidy >= 1e6 || (tidy > 0 && tidy < 1e-3) ? tidy.toExponential().replace("+", "") : `${tidy}`;
}
