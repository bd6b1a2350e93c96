import type { IncrementalCascade } from "../../../instance/spread/incremental-cascade.js";
import type { Environment } from "../../subsolver/subsolver.js";
import type { Chooser } from "./choice.js";

const PARAMETERS = {
  /** A region has at least this many vertices, so a smaller network is not divided. */
  minSize: 1000,
  /** A thread tells the others that it searches once in so many neighbourhoods. */
  announceEvery: 16,
  maxDraws: 200,
} as const;

/** Divides a large network among the threads that search it, as stretches of one breadth-first order, so that their gains add up. */
export class Regions {
  private readonly searchers: Set<number>;
  private place: Int32Array | undefined;
  private draws = 0;

  constructor(
    private readonly cascade: IncrementalCascade,
    private readonly chooser: Chooser,
    private readonly environment: Pick<Environment, "team" | "random">,
  ) {
    this.searchers = new Set([environment.team.thread]);
  }

  /** A paid vertex of this thread's region, or of any if that has next to none. */
  drawCentre(): number {
    const { team, random } = this.environment;
    const { paid, network } = this.cascade;
    if (this.draws++ % PARAMETERS.announceEvery === 0) team.send(team.thread);
    for (const thread of team.receive()) this.searchers.add(thread as number);
    const regions = Math.max(1, Math.min(this.searchers.size, Math.floor(network.size / PARAMETERS.minSize)));
    const own = [...this.searchers].filter((thread) => thread < team.thread).length % regions;
    for (let draw = 1; ; draw++) {
      const centre = paid[random.below(paid.length)];
      if (regions === 1 || draw === PARAMETERS.maxDraws) return centre;
      this.place ??= this.breadthFirstPlaces();
      if (Math.floor((this.place[centre] * regions) / network.size) === own) return centre;
    }
  }

  private breadthFirstPlaces(): Int32Array {
    const place = new Int32Array(this.cascade.network.size);
    for (const [i, v] of this.chooser.ball(0, place.length, () => 0).entries()) place[v] = i;
    return place;
  }
}
