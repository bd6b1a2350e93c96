// The frame of every chart: axes, ticks and the mapping from values to the SVG's coordinates.
import { html, type Markup } from "./markup.js";

const PLOT = { left: 56, right: 540, top: 12, bottom: 196 };

export interface Axis {
  readonly title: string;
  readonly from: number;
  readonly to: number;
  readonly whole: boolean;
}

export function chart(name: string, x: Axis, y: Axis, marks: readonly Markup[]): Markup {
  const { left, right, top, bottom } = PLOT;
  const rows = ticks(y).map(
    (value) => html`<path class="grid" d="M${left},${up(y, value)}H${right}"/>
<text x="${left - 6}" y="${up(y, value) + 4}" text-anchor="end">${tickText(value)}</text>`,
  );
  const columns = ticks(x).map(
    (value) => html`<text x="${across(x, value)}" y="${bottom + 16}">${tickText(value)}</text>`,
  );
  return html`<svg class="chart" viewBox="0 0 560 232" role="img" aria-label="${name}" text-anchor="middle">
${rows}${columns}${marks}
<text x="${(left + right) / 2}" y="${bottom + 33}">${x.title}</text>
<text transform="translate(11,${(top + bottom) / 2}) rotate(-90)">${y.title}</text></svg>`;
}

export function across(axis: Axis, value: number): number {
  return scaled(axis, value, PLOT.left, PLOT.right);
}

export function up(axis: Axis, value: number): number {
  return scaled(axis, value, PLOT.bottom, PLOT.top);
}

function scaled({ from, to }: Axis, value: number, start: number, end: number): number {
  return Math.round(10 * (start + ((value - from) / (to - from)) * (end - start))) / 10;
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
