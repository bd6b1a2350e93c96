import type { Campaign, Proposal } from "../../instance/spread/campaign.js";
import type { SubsolverContext } from "../subsolver/context.js";

/** A search runs at least this many times as long as the replays of its solutions, which every thread repeats. */
const SEARCH_PER_REPLAY = { certain: 4, scenarios: 40 } as const;

/** Watches a search for its best payments, and offers them at intervals long enough to keep replays cheap. */
export class Recorder {
  /** How many times the search has beaten every earlier solution. */
  gains = 0;
  private record = Infinity;
  private pending: Proposal | undefined;
  private sinceOffer = 0;

  constructor(readonly context: SubsolverContext) {}

  /** The objective to beat. */
  get upper(): number {
    return Math.min(this.record, this.context.upper);
  }

  /** Keeps the cascade's payments if they are the best so far, and returns its ticks since the last call. `otherTicks` were spent on the search besides. */
  note(cascade: Campaign, otherTicks = 0): number {
    let ticks = cascade.takeTicks();
    const objective = cascade.objective(this.context.budget);
    if (objective < this.upper) {
      this.record = objective;
      this.pending = cascade.proposal();
      this.gains++;
      ticks += 5 * cascade.network.size;
    }
    this.sinceOffer += ticks + otherTicks;
    const ratio = SEARCH_PER_REPLAY[this.context.task.scenarios ? "scenarios" : "certain"];
    return this.sinceOffer > ratio * this.context.replayTicks ? ticks + this.flush() : ticks;
  }

  /** Offers the best payments if they have not been offered yet, and returns the ticks that this took. */
  flush(): number {
    if (!this.pending) return 0;
    this.context.offer(this.pending);
    this.pending = undefined;
    this.sinceOffer = 0;
    return this.context.replayTicks;
  }
}
