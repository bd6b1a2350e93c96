import type { ScaledNetwork } from "../../instance/scaling.js";
import { assessSchedule } from "../../instance/spread/assess.js";
import type { Task } from "../../instance/task.js";
import { CurveSearch } from "../../solver/search/hubs/curve-search.js";
import { MAX_BYTES } from "../../solver/search/hubs/hub-search.js";
import { Terrain } from "../../solver/search/hubs/terrain.js";
import type { Frontier, Reach } from "../../solver/subsolver/frontier.js";
import { Purchases } from "../../solver/subsolver/purchases.js";

/** One search for the whole curve of a small network, from the cheapest points up. It can pause, and go on later. */
export class Sweep {
  private readonly purchases: Purchases;
  private readonly search: CurveSearch;

  constructor(
    private readonly task: Task,
    private readonly scaled: ScaledNetwork,
    private readonly frontier: Frontier,
  ) {
    this.purchases = new Purchases(task, scaled.network);
    this.search = new CurveSearch(new Terrain(this.purchases));
  }

  /** Yields after each short run. */
  *steps(): Generator<number> {
    const { search } = this;
    while (search.isPromising && search.reached < this.cutoff && search.bytes <= MAX_BYTES)
      yield search.run(this.cutoff);
  }

  /** Adds the solutions and the bounds so far to the frontier. */
  report(): void {
    const { task, frontier, search, purchases, scaled } = this;
    const inTaskUnits = (cost: number): bigint => BigInt(purchases.spent + cost) * scaled.unit;
    for (const [count, cost] of search.least.entries()) {
      const isNew =
        cost < (search.least[count + 1] ?? Infinity) &&
        inTaskUnits(cost) < (frontier.reaching(BigInt(count))?.cost ?? 0n);
      const solution = isNew ? assessSchedule(task, search.schedule(count)) : undefined;
      if (solution) frontier.add(solution);
      frontier.prove(BigInt(count), inTaskUnits(Math.min(cost, search.reached, this.cutoff)));
    }
  }

  /** The cost at which the search can stop, since orders that cost as much as the dearest point teach nothing. */
  private get cutoff(): number {
    const { frontier, scaled, purchases, search } = this;
    const dearest = Number((frontier.points.at(-1) as Reach).cost / scaled.unit) - purchases.spent;
    return Math.min(dearest, search.least[Number(frontier.most)]);
  }
}
