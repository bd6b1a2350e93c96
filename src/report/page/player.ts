import { type CascadeData, roundColour } from "../page-data.js";
import { byId } from "./dom.js";

/** Milliseconds: a round is shown for at most `step`, and the whole cascade takes about `total` at most. */
const PACE = { step: 700, quickest: 60, total: 15_000 };
const MOST_BANDS = 200;

/** Wires the slider and the play button, and calls `onRound` when the round changes. */
export function startPlayer({ activeAfter, size }: CascadeData, onRound: (round: number) => void): void {
  const slider = byId<HTMLInputElement>("round");
  const play = byId("play");
  const last = activeAfter.length - 1;
  const interval = Math.max(PACE.quickest, Math.min(PACE.step, PACE.total / last));
  const stride = Math.max(1, Math.round((last * interval) / PACE.total));
  let timer: number | undefined;

  const goTo = (round: number): void => {
    slider.valueAsNumber = round;
    byId("position").textContent = `Round ${round}: ${activeAfter[round]} of ${size} active`;
    for (const bar of document.querySelectorAll<SVGElement>("[data-round]")) {
      bar.classList.toggle("later", Number(bar.dataset.round) > round);
    }
    onRound(round);
  };
  const pause = (): void => {
    window.clearTimeout(timer);
    timer = undefined;
    play.textContent = "Play";
  };
  const playFrom = (round: number): void => {
    play.textContent = "Pause";
    goTo(round);
    if (round === last) pause();
    else timer = window.setTimeout(() => playFrom(Math.min(last, round + stride)), interval);
  };

  slider.style.setProperty("--track", trackColours(activeAfter));
  slider.addEventListener("input", () => {
    pause();
    goTo(slider.valueAsNumber);
  });
  play.addEventListener("click", () => {
    if (timer !== undefined) pause();
    else playFrom(slider.valueAsNumber === last ? 0 : slider.valueAsNumber);
  });
  goTo(last);
}

/** A band of colour around each round's place on the slider, which makes the slider the legend. */
function trackColours(activeAfter: readonly number[]): string {
  const last = activeAfter.length - 1;
  const steps = Math.max(1, Math.min(last, MOST_BANDS));
  const bands = Array.from({ length: steps + 1 }, (_, band) => {
    const colour = roundColour(Math.round((band * last) / steps), activeAfter);
    return `${colour} 0 ${(100 * (band + 0.5)) / steps}%`;
  });
  return `linear-gradient(to right, ${bands.join(", ")})`;
}
