import type { Task } from "../../instance/task.js";
import type { Random } from "../../util/random.js";
import { bySlack, type Term } from "../engines/model.js";
import type { Incumbent } from "../subsolver/incumbent.js";
import { type Clock, CuttingPlanes, type MilpEnding, type Setting, solveFormulation } from "./cutting-planes.js";
import { anyHorizonFormulation } from "./formulations/any-horizon.js";
import type { Formulation } from "./formulations/formulation.js";
import { horizon, roundsFormulation } from "./formulations/rounds.js";
import { searchNeighbourhoods } from "./round-neighbourhoods.js";

const PARAMETERS = {
  /** A full model with at most this many vertices times rounds is solved as it is. */
  maxDirectSize: 50,
  /** Up to this deadline the full model is tight, and shorter horizons only supply a first solution. */
  shortDeadline: 8,
  /** These horizons come before anything else, for a first solution. */
  openingHorizons: [0, 1],
  /** The seconds that each opening horizon gets. */
  openingSlice: 0.2,
  /** The seconds that each model gets in the first sweep. */
  firstSlice: 0.5,
  /** Each sweep's slices are this many times those of the last. */
  sliceGrowth: 2,
  /** Before each sweep the relaxation gets as long as that sweep should take, and at least this many slices. */
  relaxationSlices: 2,
  /** The seconds of the neighbourhood search after the first sweep. They grow like the slices after a gain, and otherwise shrink. */
  firstNeighbourhoodTurn: 4,
  /** Each horizon is this many times the last, rounded up. */
  horizonGrowth: 1.3,
  /** A sweep ends after this many horizons in a row ran out of time without a better solution. */
  patience: 2,
  /** For each vertex, the relaxation keeps this many slack rows, and a horizon's model takes this many of its tightest rows. */
  rowsPerVertex: 2,
} as const;

/** Whether the full model is too long to start with. The rows that hold for every horizon know no scenarios. */
export function paysToGrow({ task, best }: Incumbent): boolean {
  return (
    !task.scenarios && task.network.size * horizon(task) > PARAMETERS.maxDirectSize && !(best && hasShortDeadline(task))
  );
}

function hasShortDeadline({ deadline = Infinity }: Task): boolean {
  return deadline <= PARAMETERS.shortDeadline;
}

/**
 * Solves the round-indexed model by iterative deepening on its horizon, as in planning by satisfiability. A cut-off
 * horizon lacks the slow cascades, so it gives solutions and nothing else, as do the neighbourhoods of the best solution.
 * Bounds come from the rows that hold for every horizon, and from the full horizon. See models/rounds.md.
 */
export async function growHorizon(setting: Setting, random: Random, secondsLeft: Clock): Promise<MilpEnding> {
  const search = new HorizonSearch(setting, random, secondsLeft);
  try {
    return await search.run();
  } finally {
    search.dispose();
  }
}

class HorizonSearch {
  private readonly incumbent: Incumbent;
  private readonly full: number;
  private readonly relaxation: Formulation;
  private readonly bounding: CuttingPlanes;
  private relaxationPhase: "linear" | "integer" | "done" = "linear";
  /** No horizon up to this round has a better solution to give. */
  private exhausted = 0;
  private neighbourhoodSeconds: number = PARAMETERS.firstNeighbourhoodTurn;

  constructor(
    private readonly setting: Setting,
    private readonly random: Random,
    private readonly secondsLeft: Clock,
  ) {
    this.incumbent = setting.context.incumbent;
    this.full = horizon(this.incumbent.task);
    this.relaxation = anyHorizonFormulation(setting.context, random);
    this.bounding = new CuttingPlanes(setting, this.relaxation);
  }

  /** A backend cannot resume a search, so the models take turns in slices of time that grow geometrically. */
  async run(): Promise<MilpEnding> {
    const { incumbent } = this;
    for (const last of PARAMETERS.openingHorizons) {
      if (last < this.full) await this.improveWithin(last, this.slice(PARAMETERS.openingSlice));
    }
    let sweepSeconds = 0;
    for (let seconds: number = PARAMETERS.firstSlice; ; seconds *= PARAMETERS.sliceGrowth) {
      await this.tighten(
        this.slice(Math.max(PARAMETERS.relaxationSlices * seconds, PARAMETERS.sliceGrowth * sweepSeconds)),
      );
      const startedAt = performance.now();
      const ending = await this.sweep(seconds);
      sweepSeconds = (performance.now() - startedAt) / 1000;
      if (this.isSettled) return "finished";
      if (ending) return ending;
      await this.improveNearby(seconds);
      if (this.isSettled) return "finished";
      if (this.secondsLeft() <= 0) return "stopped";
      const onlyFullIsLeft = this.relaxationPhase === "done" && this.after(this.exhausted) === this.full;
      if (onlyFullIsLeft || (incumbent.best && hasShortDeadline(incumbent.task))) {
        return solveFormulation(this.setting, this.modelAt(this.full), this.secondsLeft);
      }
    }
  }

  dispose(): void {
    this.bounding.dispose();
  }

  private get isSettled(): boolean {
    return this.incumbent.solved || this.incumbent.bound >= this.incumbent.unattainableObjective;
  }

  private async tighten(clock: Clock): Promise<void> {
    const spare = PARAMETERS.rowsPerVertex * this.incumbent.task.network.size;
    if (this.relaxationPhase === "linear" && (await this.bounding.linearPhase(clock, spare)))
      this.relaxationPhase = "integer";
    if (this.relaxationPhase === "integer" && (await this.bounding.integerPhase(clock)) !== "stopped") {
      this.relaxationPhase = "done";
    }
  }

  /** Tries ever longer horizons while they gain. Returns an ending only if the full horizon came to one. */
  private async sweep(seconds: number): Promise<MilpEnding | undefined> {
    let last = this.exhausted;
    for (let idle = 0; idle < PARAMETERS.patience && !this.isSettled && this.secondsLeft() > 0; ) {
      last = this.after(last);
      if (last === this.full) {
        const ending = await solveFormulation(this.setting, this.modelAt(last), this.slice(seconds));
        return ending === "stopped" ? undefined : ending;
      }
      const before = this.incumbent.best;
      const ending = await this.improveWithin(last, this.slice(seconds));
      if (ending !== "stopped") this.exhausted = last;
      idle = ending === "stopped" && this.incumbent.best === before ? idle + 1 : 0;
    }
    return undefined;
  }

  /** Gives the neighbourhood search a turn of at least `leastSeconds`. */
  private async improveNearby(leastSeconds: number): Promise<void> {
    const before = this.incumbent.best;
    const seconds = Math.max(leastSeconds, this.neighbourhoodSeconds);
    await searchNeighbourhoods(this.setting, this.random, this.slice(seconds));
    this.neighbourhoodSeconds = seconds * PARAMETERS.sliceGrowth ** (this.incumbent.best === before ? -1 : 1);
  }

  private after(last: number): number {
    return Math.min(this.full, Math.max(last + 1, Math.ceil(last * PARAMETERS.horizonGrowth)));
  }

  /** Looks for a better solution that takes at most `last` rounds. */
  private async improveWithin(last: number, clock: Clock): Promise<MilpEnding> {
    const formulation = this.modelAt(last);
    const { upper } = this.setting.context;
    // Objectives are whole numbers, so a better solution is a unit below the best.
    if (upper < Infinity) formulation.model.cutOffAbove(upper - 1);
    const loop = new CuttingPlanes(this.setting, formulation, "restriction");
    try {
      return await loop.integerPhase(clock);
    } finally {
      loop.dispose();
    }
  }

  /** The model of one horizon, with those rows of the relaxation that speak of payments and the last round alone. */
  private modelAt(last: number): Formulation {
    const formulation = roundsFormulation(this.setting.context, last);
    const { model, payment, final } = formulation;
    const counterpart = this.relaxation.model.columns.map(({ meaning }, j) => {
      if (meaning.kind === "active") return final[meaning.vertex];
      // Both models start with the same columns for payments.
      return meaning.kind === "seed" || meaning.kind === "incentive" || meaning.kind === "offer" ? j : -1;
    });
    const point = this.bounding.linearOptimum;
    const shared = this.relaxation.model.rows.filter((row) =>
      Array.from(row.columns).every((j) => counterpart[j] >= 0),
    );
    const tightest = point ? bySlack(shared, point).slice(0, PARAMETERS.rowsPerVertex * payment.length) : [];
    for (const { columns, values, bound } of tightest) {
      model.atLeast(
        Array.from(columns, (j, k): Term => [counterpart[j], values[k]]),
        bound,
      );
    }
    return formulation;
  }

  private slice(seconds: number): Clock {
    const end = performance.now() + 1000 * seconds;
    return () => Math.min(this.secondsLeft(), (end - performance.now()) / 1000);
  }
}
