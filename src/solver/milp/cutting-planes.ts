import { isMet } from "../../instance/goal.js";
import { assess } from "../../instance/spread/assess.js";
import { ExactSpreader } from "../../instance/spread/exact-spreader.js";
import { minimalFort } from "../../instance/spread/minimal-fort.js";
import { reachOf } from "../../instance/spread/reach.js";
import { meets } from "../../instance/validity.js";
import { finish, type Work } from "../../util/work.js";
import type { Backend, BackendAnswer, Session, SolveRequest } from "../engines/backends/backend.js";
import { bySlack, type Row, rowOf, satisfies, slackAt, type Term } from "../engines/model.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { CascadeModel } from "./cascade-model.js";
import type { Formulation } from "./formulations/formulation.js";
import { generateRows, type Solved, TailingOff } from "./row-generation.js";
import { trustedBound } from "./tolerance.js";

const PARAMETERS = {
  /** The linear phase ends once this many rounds of rows raise the bound by less than `rise`, plus `share` of the bound. */
  tailingOff: { rounds: 8, rise: 1e-6, share: 0.004 },
  /** Slack rows are dropped only after a round that raises the bound by more than this share, so that they cannot cycle. */
  purgingRise: 0.001,
  /** A row is slack if it holds by more than this. */
  minSlack: 1e-6,
} as const;

/** `finished`: solved to the end. `stopped`: time ran out. `undecided`: a gap is left that floating point cannot close. */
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
  /** The index of the first generated row. Those before it were in the model from the start. */
  private readonly firstGenerated: number;
  private readonly tailingOff: TailingOff;
  /** The last two optimal values of the linear relaxation. */
  private linearBounds = [-Infinity, -Infinity];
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
    const { rounds, rise, share } = PARAMETERS.tailingOff;
    this.tailingOff = new TailingOff(rounds, (_, bound) => rise + share * Math.abs(bound));
  }

  /**
   * Gives a first bound, and collects rows where they are cheap to find. Of the generated rows that are slack, it keeps
   * `maxSlackRows`. Returns false if time ran out first, and can then be resumed.
   */
  async linearPhase(secondsLeft: Clock, maxSlackRows = Infinity): Promise<boolean> {
    let answer: BackendAnswer | undefined;
    let solving: Promise<unknown> | undefined;
    const startSolving = (): void => {
      solving = this.solveLinear(secondsLeft()).then((found) => (answer = found));
    };
    const work = generateRows(this.context, this.formulation, {
      // A backend may answer from another thread, so the loop pauses here until the answer has been awaited.
      *solve(): Work<Solved> {
        startSolving();
        yield 0;
        return answer?.status === "optimal" ? answer : { bound: -Infinity };
      },
      isDone: (bound) => this.context.incumbent.solved || this.tailingOff.isReachedAt(bound),
      add: (rows) => {
        this.purge(maxSlackRows);
        this.append(rows);
      },
    });
    for (const _ of work) await solving;
    return answer?.status !== "stopped";
  }

  private async solveLinear(seconds: number): Promise<BackendAnswer> {
    if (seconds <= 0) return { status: "stopped" };
    const answer = await this.solve({ integral: false, seconds });
    this.calledInfeasible = answer.status === "infeasible";
    this.checkInfeasibility();
    if (answer.status !== "optimal") return answer;
    this.linearOptimum = answer.point;
    this.linearBounds = [this.linearBounds[1], answer.bound];
    this.prove(answer.bound);
    return answer;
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
        context.offer((formulation.payments ?? formulation.schedule)(point));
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
   * Every solution has a seed in a fort that the set misses. Under a deadline or another goal than a count, the row only asks for a seed outside the set.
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
    if (isMet(task.goal, reachOf(task, seeds))) return [];
    const hasForts = meets(task, ["count", "noDeadline"]);
    const fort = hasForts ? this.fortWithout(seeds) : [...seeds.keys()].filter((v) => seeds[v] === 0n);
    return [
      rowOf(
        fort.flatMap((v): Term[] => (columns.has(v) ? [[columns.get(v) as number, 1]] : [])),
        1,
      ),
    ];
  }

  private fortWithout(seeds: BigInt64Array): number[] {
    const { network } = this.context.task;
    const spreader = new ExactSpreader(network);
    for (const [v, seeded] of seeds.entries()) if (seeded > 0n) spreader.activate(v);
    return minimalFort(spreader, (v) => spreader.activate(v), seeds.keys(), this.context.goal.quota);
  }

  /** Drops the slackest generated rows. The point stays optimal, and a solver with no warm start gets less to do. */
  private purge(maxSlackRows: number): void {
    const { rows } = this.model;
    const point = this.linearOptimum;
    const [earlier, latest] = this.linearBounds;
    const hasRisen = latest > earlier * (1 + PARAMETERS.purgingRise) + PARAMETERS.tailingOff.rise;
    if (!point || !hasRisen || rows.length - this.firstGenerated <= maxSlackRows) return;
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
