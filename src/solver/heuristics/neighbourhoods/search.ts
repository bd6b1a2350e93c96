import { IncrementalCascade } from "../../../instance/spread/incremental-cascade.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import type { Environment, Running, Subsolver } from "../../subsolver/subsolver.js";
import { Recorder } from "../recorder.js";
import { Chooser, KINDS, type Kind } from "./choice.js";
import { Regions } from "./regions.js";
import { lateVertices, nextStretch, type Subproblem } from "./subproblem.js";

const PARAMETERS = {
  /** In vertices. A neighbourhood grows by `step` when it is solved in time and shrinks when it is not, up to `most` of the network. */
  size: { first: 40, least: 6, step: 1.15, most: 0.8 },
  /** The ticks of a subproblem. They grow by `growth` whenever there has been no gain in `patience` subproblems for each cover of the network. */
  effort: { first: 1e7, most: 1e9, growth: 2, patience: 6 },
  /** A kind is drawn by its recent gains for its ticks, but never less often than `least` times the best kind. */
  kinds: { memory: 0.95, least: 0.1 },
  /** So many of its latest gains are tried again on a solution that comes from elsewhere. */
  keptPatches: 200,
  /** With `method: "heuristic"`, it ends when the effort would pass this. */
  lastIdleEffort: 8e7,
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

/** What is learnt about one kind of neighbourhood. */
interface Arm {
  readonly kind: Kind;
  size: number;
  gains: number;
  ticks: number;
}

class NeighbourhoodSearch {
  private readonly cascade: IncrementalCascade;
  private readonly recorder: Recorder;
  private readonly chooser: Chooser;
  private readonly regions: Regions;
  private readonly arms: Arm[];
  private patches: Patch[] = [];
  private effort: number = PARAMETERS.effort.first;

  constructor(
    private readonly context: SubsolverContext,
    private readonly environment: Environment,
  ) {
    this.cascade = new IncrementalCascade(context.task, context.network);
    this.recorder = new Recorder(context);
    this.chooser = new Chooser(this.cascade, environment.random);
    this.regions = new Regions(this.cascade, this.chooser, environment);
    this.arms = KINDS.map((kind) => ({ kind, size: PARAMETERS.size.first, gains: 1, ticks: this.effort }));
  }

  *run(): Running {
    const { context, cascade, recorder } = this;
    const { effort, kinds, lastIdleEffort } = PARAMETERS;
    const lastEffort = this.environment.method === "heuristic" ? lastIdleEffort : Infinity;
    for (let idleVertices = 0; this.effort <= lastEffort; ) {
      if (context.best && context.upper < cascade.objective(undefined)) this.adoptBest();
      if (cascade.count < context.network.size || cascade.paid.length === 0) return;
      const [arm, before] = [this.drawArm(), cascade.spent];
      const ticks = yield* this.improve(arm);
      const own = recorder.note(cascade, ticks) + PARAMETERS.stepTicks * this.chooser.steps;
      this.chooser.steps = 0;
      arm.gains = kinds.memory * arm.gains + Number(cascade.spent < before);
      arm.ticks = kinds.memory * arm.ticks + ticks + own;
      idleVertices = cascade.spent < before ? 0 : idleVertices + arm.size;
      if (idleVertices > effort.patience * context.network.size) {
        [this.effort, idleVertices] = [Math.min(effort.most, effort.growth * this.effort), 0];
      }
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

  private drawArm(): Arm {
    const rates = this.arms.map(({ gains, ticks }) => gains / ticks);
    const odds = rates.map((rate) => Math.max(rate, PARAMETERS.kinds.least * Math.max(...rates)));
    let draw = this.environment.random.next() * odds.reduce((total, own) => total + own);
    for (const [i, own] of odds.entries()) {
      draw -= own;
      if (draw < 0) return this.arms[i];
    }
    return this.arms[0];
  }

  /** Solves one neighbourhood, and adapts the size. Returns the ticks that the portfolio took. */
  private *improve(arm: Arm): Running<number> {
    const { cascade } = this;
    const { least, step, most } = PARAMETERS.size;
    const { task, free, hint } = this.subproblem(arm);
    if (free.length === 0) return 0;
    const { best, bound, ticks } = yield* this.environment.solve(task, this.effort, {
      plans: [hint],
      replacePlainVersion: true,
    });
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
