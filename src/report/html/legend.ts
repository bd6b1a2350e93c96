// The keys below the pictures.
import type { Instance } from "../../instance/instance.js";
import { roundColour } from "../page-data.js";
import { html, type Markup } from "./markup.js";

/** A longer cascade has a key for this many of its rounds, evenly spread. */
const MOST_ROUND_KEYS = 10;

export const MEDIAN_REMARK = "At the median thresholds, with nothing failing.";

export function adoptedKey({ population }: Instance): Markup | false {
  return population.active.length > 0 && html`<span class="adopted">already active</span>`;
}

/** The colours of the rounds from `first` on. */
export function roundKeys(activeAfter: readonly number[], first: number): Markup | false {
  const span = activeAfter.length - 1 - first;
  const count = Math.min(span + 1, MOST_ROUND_KEYS);
  const keys = Array.from({ length: count }, (_, i) => {
    const round = first + Math.round((i * span) / (count - 1 || 1));
    return html`<i style="background:${roundColour(round, activeAfter)}"></i>${round} `;
  });
  return count > 0 && html`<span class="rounds">active from round ${keys}</span>`;
}
