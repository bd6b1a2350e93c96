import { assess } from "../../instance/spread/assess.js";
import { activeCount, cascade, NEVER } from "../../instance/spread/cascade.js";
import { ExactSpreader } from "../../instance/spread/exact-spreader.js";
import { finish } from "../../util/work.js";
import type { Backend, BackendAnswer, Session, SolveRequest } from "../engines/backends/backend.js";
import { bySlack, type Row, rowOf, satisfies, slackAt, type Term } from "../engines/model.js";
import type { CascadeModel } from "./cascade-model.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Formulation } from "./formulations/formulation.js";
import { trustedBound } from "./tolerance.js";

const PARAMETERS = {
  /** The linear phase ends after this many rounds of rows in which the bound has stalled. */
  maxStalledRounds: 8,
  /** A bound has stalled unless it grows by this factor, plus `minRise`. */
  minGrowth: 1.001,
  minRise: 1e-6,
  /** A row is slack if it holds by more than this. */
  minSlack: 1e-6,
} as const;

/** `undecided`: floating point could not tell. */
export type MilpEnding = "finished" | "stopped" | "undecided";

/** The seconds that are left. */
export type Clock = () => number;

/** What every model of one run shares. */
export interface Setting {
  readonly context: SubsolverContext;
  readonly backend: Backend;
  readonly warn: (message: string) => void;
}

/** Solves a model whose bounds hold for the task, from its relaxation to the end. */
export async function solveFormulation(
  setting: Setting,
  formulation: Formulation,
  secondsLeft: Clock,
): Promise<MilpEnding> {
  const loop = new CuttingPlanes(setting, formulation);
  try {
    await loop.linearPhase(secondsLeft);
    return await loop.integerPhase(secondsLeft);
  } finally {
    loop.dispose();
  }
}

/** The cutting-plane method around a backend's own branch and bound: solve, add the violated rows, solve again. */
export class CuttingPlanes {
  /** The last optimum of the linear relaxation. */
  linearOptimum: Float64Array | undefined;
  private readonly context: SubsolverContext;
  private readonly model: CascadeModel;
  private session: Session;
  /** The rows before these were in the model from the start. */
  private readonly firstGenerated: number;
  private readonly progress = { bound: -Infinity, stalled: 0 };
  /** The best bound on this model so far. Rows only raise its optimum, so later solves need not prove it again. */
  private knownBound = -Infinity;
  private calledInfeasible = false;

  /** A `restriction` lacks some of the task's solutions, so neither its bounds nor its infeasibility say anything. */
  constructor(
    private readonly setting: Setting,
    private readonly formulation: Formulation,
    private readonly role: "bounding" | "restriction" = "bounding",
  ) {
    this.context = setting.context;
    this.model = formulation.model;
    this.session = setting.backend.open(this.model);
    this.firstGenerated = this.model.rows.length;
  }

  /**
   * Gives a first bound, and collects rows where they are cheap to find. Of the generated rows that are slack, it keeps
   * `maxSlackRows`. Returns false if time ran out first, and can then be resumed.
   */
  async linearPhase(secondsLeft: Clock, maxSlackRows = Infinity): Promise<boolean> {
    const { progress } = this;
    while (progress.stalled < PARAMETERS.maxStalledRounds) {
      if (secondsLeft() <= 0) return false;
      const answer = await this.solve({ integral: false, seconds: secondsLeft() });
      this.calledInfeasible = answer.status === "infeasible";
      this.checkInfeasibility();
      if (answer.status !== "optimal") return answer.status !== "stopped";
      this.linearOptimum = answer.point;
      this.prove(answer.bound);
      if (!this.formulation.separate) break;
      this.context.offer(this.formulation.schedule(answer.point));
      if (this.context.incumbent.solved) break;
      const rows = finish(this.formulation.separate(answer.point));
      if (rows.length === 0) break;
      const hasRisen = answer.bound > progress.bound * PARAMETERS.minGrowth + PARAMETERS.minRise;
      if (hasRisen) this.purge(answer.point, maxSlackRows);
      this.append(rows);
      progress.stalled = hasRisen ? 0 : progress.stalled + 1;
      progress.bound = answer.bound;
    }
    return true;
  }

  /** Solves the integer program, adds the rows that its points violate, and repeats until there are none. */
  async integerPhase(secondsLeft: Clock): Promise<MilpEnding> {
    const { context, formulation } = this;
    while (!context.incumbent.solved) {
      if (secondsLeft() <= 0) return "stopped";
      const violated: Row[][] = [];
      const seen = new Set<string>();
      const onPoint = (raw: Float64Array): void => {
        const point = raw.map((value, j) => (this.model.columns[j].integer ? Math.round(value) : value));
        if (seen.has(point.join())) return;
        seen.add(point.join());
        context.offer(formulation.schedule(point));
        const rows = formulation.separate ? finish(formulation.separate(point)) : [];
        violated.push(rows.length > 0 ? rows : this.exactCuts(point));
      };
      const onBound = (bound: number): void => this.prove(bound);
      const answer = await this.solve({
        integral: true,
        seconds: secondsLeft(),
        knownBound: this.knownBound,
        onPoint,
        onBound,
      });
      if (answer.status === "infeasible") return this.concludeInfeasible();
      if (answer.status === "optimal") {
        onPoint(answer.point);
        this.prove(answer.bound);
      }
      this.checkInfeasibility();
      const hasGrown = !formulation.isFrozen && this.append(violated.flat());
      if (answer.status !== "optimal") return answer.status;
      if (!hasGrown && !context.incumbent.solved) return "undecided";
    }
    return "finished";
  }

  dispose(): void {
    this.session.dispose();
  }

  /**
   * Cuts off a seed set that the model takes and the exact cascade does not, which happens at near-ties.
   * Seeding within what it reaches anyway adds nothing; under a deadline, only seeding within the set itself.
   */
  private exactCuts(point: Float64Array): Row[] {
    const { task, incumbent } = this.context;
    if (task.problem !== "tssw") return [];
    const seeds = new BigInt64Array(task.network.size);
    const columns = new Map<number, number>();
    for (const [j, { meaning }] of this.model.columns.entries()) {
      if (meaning.kind !== "seed") continue;
      columns.set(meaning.vertex, j);
      seeds[meaning.vertex] = BigInt(point[j]);
    }
    incumbent.offer(assess(task, seeds), this.context.method);
    const round = cascade("tssw", task.network, seeds);
    if (activeCount(round, task.deadline) >= task.quota) return [];
    const helps =
      task.deadline === undefined && task.quota === task.network.size
        ? this.fortWithout(seeds)
        : (v: number): boolean => round[v] > (task.deadline === undefined ? NEVER - 1 : 0);
    return [
      rowOf(
        [...columns].filter(([v]) => helps(v)).map(([, j]): Term => [j, 1]),
        1,
      ),
    ];
  }

  private fortWithout(seeds: BigInt64Array): (v: number) => boolean {
    const spreader = new ExactSpreader(this.context.task.network);
    for (const [v, seeded] of seeds.entries()) if (seeded > 0n) spreader.activate(v);
    const fort = new Set(spreader.minimalFort(seeds.keys()));
    return (v) => fort.has(v);
  }

  /** Drops the slackest generated rows. The point stays optimal, and a solver with no warm start gets less to do. */
  private purge(point: Float64Array, maxSlackRows: number): void {
    const { rows } = this.model;
    if (rows.length - this.firstGenerated <= maxSlackRows) return;
    const ranked = bySlack(rows.splice(this.firstGenerated), point);
    const tight = ranked.filter((row) => slackAt(row, point) <= PARAMETERS.minSlack).length;
    this.append(ranked.slice(0, tight + maxSlackRows));
    this.session.dispose();
    this.session = this.setting.backend.open(this.model);
  }

  private append(rows: readonly Row[]): boolean {
    for (const row of rows) this.model.rows.push(row);
    return rows.length > 0;
  }

  private prove(reported: number): void {
    if (this.role === "restriction" || reported === -Infinity) return;
    if (Number.isFinite(reported)) {
      this.knownBound = Math.max(this.knownBound, trustedBound(this.model, reported));
      this.context.prove(this.knownBound);
    } else this.warn(`gave ${reported} as a bound, which was discarded`);
  }

  private concludeInfeasible(): MilpEnding {
    if (this.role === "restriction") return "finished";
    this.calledInfeasible = true;
    if (!this.checkInfeasibility()) return "undecided";
    this.context.prove(Infinity);
    return "finished";
  }

  /** Returns false if a solution refutes the solver's claim that there is none. */
  private checkInfeasibility(): boolean {
    if (!this.calledInfeasible || !this.context.incumbent.best) return true;
    this.warn("called the model infeasible although it has a solution, so that claim was discarded");
    return false;
  }

  /** A solver whose optimal point is not even feasible is not believed about the bound either. */
  private async solve(request: SolveRequest): Promise<BackendAnswer> {
    const answer = await this.session.solve(request);
    // The integer program follows a relaxation that failed, and may well succeed.
    if (answer.status === "undecided" && request.integral) {
      this.warn("failed for numerical reasons; another backend may succeed");
    }
    if (answer.status !== "optimal" || satisfies(this.model, answer.point, request.integral)) return answer;
    this.warn("called an infeasible point optimal, so its bound was discarded");
    return { status: "undecided" };
  }

  /** Nothing rests on what a solver says about a restriction. */
  private warn(what: string): void {
    if (this.role === "bounding") this.setting.warn(`${this.context.method} ${what}`);
  }
}
