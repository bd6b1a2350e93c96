import { IncrementalCascade } from "../../../instance/spread/incremental-cascade.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import type { Environment, Running, Subsolver } from "../../subsolver/subsolver.js";
import { Recorder } from "../recorder.js";
import { Chooser, KINDS, type Kind } from "./choice.js";
import { Regions } from "./regions.js";
import { lateVertices, nextStretch, type Subproblem } from "./subproblem.js";

const PARAMETERS = {
  /**
   * In vertices. A neighbourhood grows when it is solved in time and shrinks when it is not, up to `most` of the network. The
   * steps start at a factor of 2, and fall with the root of their number, down to `leastStep`.
   */
  size: { first: 40, least: 6, leastStep: 0.1, most: 0.8 },
  /** The ticks of a subproblem. Each kind of neighbourhood is tried with each of these. */
  efforts: [1e7, 2e8],
  /** An arm's gains and ticks fade by `memory` with each of its turns. Its share of the time is at least `least` of the best arm's. */
  bandit: { memory: 0.93, least: 0.05 },
  /** So many of its latest gains are tried again on a solution that comes from elsewhere. */
  keptPatches: 200,
  /** With `method: "heuristic"`, it ends after so many ticks without a gain. */
  idleTicks: 4e8,
  stepTicks: 10,
} as const;

/**
 * Large neighbourhood search, as in CP-SAT. It withdraws the payments of a community, of a group of seeds or of a window of
 * the order, solves what that leaves open with the portfolio, and keeps the result unless it is worse.
 */
export const neighbourhoodSearch: Subsolver = {
  name: "neighbourhoods",
  role: "heuristic",
  supports: ["tssw", "otvw", "costs", "offers", "deadline"],
  run: (context, environment) => new NeighbourhoodSearch(context, environment).run(),
};

/** Payments that have changed together: a vertex, its payment before, and its payment after. */
type Patch = readonly (readonly [v: number, before: number, after: number])[];

/** One kind of neighbourhood with one effort, as an arm of a multi-armed bandit. */
interface Arm {
  readonly kind: Kind;
  readonly effort: number;
  size: number;
  turns: number;
  gain: number;
  ticks: number;
  /** Ticks divided by its share at the time. The arm that is furthest behind goes next. */
  pass: number;
}

class NeighbourhoodSearch {
  private readonly cascade: IncrementalCascade;
  private readonly recorder: Recorder;
  private readonly chooser: Chooser;
  private readonly regions: Regions;
  private readonly arms: Arm[];
  private patches: Patch[] = [];

  constructor(
    private readonly context: SubsolverContext,
    private readonly environment: Environment,
  ) {
    this.cascade = new IncrementalCascade(context.task, context.scaled);
    this.recorder = new Recorder(context);
    this.chooser = new Chooser(this.cascade, environment.random);
    this.regions = new Regions(this.cascade, this.chooser, environment);
    this.arms = PARAMETERS.efforts.flatMap((effort) =>
      KINDS.map((kind) => ({ kind, effort, size: PARAMETERS.size.first, turns: 0, gain: 0, ticks: 0, pass: 0 })),
    );
  }

  *run(): Running {
    const { context, cascade, recorder, arms } = this;
    const { memory, least } = PARAMETERS.bandit;
    const maxIdle = this.environment.method === "heuristic" ? PARAMETERS.idleTicks : Infinity;
    for (let idle = 0; idle < maxIdle; ) {
      if (context.best && context.upper < cascade.objective(undefined)) this.adoptBest();
      if (cascade.count < context.network.size || cascade.paid.length === 0) return;
      const arm = arms.reduce((first, other) => (other.pass < first.pass ? other : first));
      const before = cascade.spent;
      const solving = yield* this.improve(arm);
      const own = recorder.note(cascade, solving) + PARAMETERS.stepTicks * this.chooser.steps;
      this.chooser.steps = 0;
      arm.gain = memory * arm.gain + before - cascade.spent;
      arm.ticks = memory * arm.ticks + solving + own;
      const best = Math.max(...arms.map(({ gain, ticks }) => gain / (ticks || 1)));
      arm.pass += (solving + own) / Math.max(least, best > 0 ? arm.gain / arm.ticks / best : 1);
      idle = cascade.spent < before ? 0 : idle + solving + own;
      yield own;
    }
    recorder.flush();
  }

  /** Goes on from the best solution, and brings along the gains that its finder did not know of. */
  private adoptBest(): void {
    const { cascade, context } = this;
    cascade.follow(context.best as Int32Array);
    this.patches = this.patches.filter(
      (patch) => patch.every(([v, before]) => cascade.payment[v] === before) && this.apply(patch),
    );
  }

  /** Solves one neighbourhood, and adapts the size. Returns the ticks that the portfolio took. */
  private *improve(arm: Arm): Running<number> {
    const { cascade } = this;
    const { least, leastStep, most } = PARAMETERS.size;
    const { task, free, hint } = this.subproblem(arm);
    if (free.length === 0) return 0;
    const { best, bound, ticks } = yield* this.environment.solve(task, arm.effort, {
      plans: [hint],
      replacePlainVersion: true,
    });
    const step = 1 + Math.max(leastStep, 1 / Math.sqrt(++arm.turns));
    arm.size = Math.max(
      least,
      Math.min(most * cascade.network.size, arm.size * step ** (best?.objective === bound ? 1 : -1)),
    );
    const changes = free.map((v, i) => [v, cascade.payment[v], Number((best?.payments ?? hint)[i])] as const);
    const [patch, before] = [changes.filter(([, old, now]) => old !== now), cascade.spent];
    if (this.apply(patch) && cascade.spent < before)
      this.patches = [...this.patches.slice(1 - PARAMETERS.keptPatches), patch];
    return ticks;
  }

  /** It leaves the cascade as it found it. */
  private subproblem({ kind, size }: Arm): Subproblem {
    const { cascade } = this;
    const near = this.chooser.choose(kind, this.regions.drawCentre(), Math.round(size));
    const withdrawn = new Map(near.filter((v) => cascade.payment[v] > 0).map((v) => [v, cascade.payment[v]]));
    for (const v of withdrawn.keys()) cascade.pay(v, 0);
    const subproblem =
      cascade.task.deadline === undefined
        ? nextStretch(cascade, withdrawn, near, Math.round(size))
        : lateVertices(cascade, withdrawn, near, cascade.moved());
    cascade.undo();
    return subproblem;
  }

  /** Makes the changes if everyone still activates, and for no more. Payments rise first, so that little has to be retracted. */
  private apply(patch: Patch): boolean {
    const { cascade } = this;
    const { spent } = cascade;
    for (const [v, before, after] of patch) if (after > before) cascade.pay(v, after);
    for (const [v, before, after] of patch) if (after < before) cascade.pay(v, after);
    const holds = cascade.objective(undefined) <= spent;
    if (!holds) cascade.undo();
    cascade.commit();
    return holds;
  }
}
