import { assess } from "../spread/assess.js";
import { activeCount, cascade, NEVER } from "../spread/cascade.js";
import { ExactSpreader } from "../spread/exact-spreader.js";
import { SubsolverContext } from "../subsolver/context.js";
import type { Incumbent } from "../subsolver/incumbent.js";
import { Random } from "../util/random.js";
import { finish } from "../util/work.js";
import type { Backend, BackendAnswer, Session } from "./backends/backend.js";
import { CATALOGUE } from "./formulations/catalogue.js";
import type { Formulation, FormulationName } from "./formulations/formulation.js";
import { type Model, type Row, rowOf, satisfies, type Term } from "./model.js";
import { trustedBound } from "./tolerance.js";

export interface MilpOptions {
  readonly seed: number;
  readonly secondsLeft: () => number;
}

/** `undecided`: floating point could not tell. */
export type MilpEnding = "finished" | "stopped" | "undecided";

/** The linear phase ends after this many rounds of rows in which the bound has not moved. */
const MAX_STALLED_ROUNDS = 8;

/** Solves one formulation on one backend, and posts each solution and bound to the incumbent as it appears. */
export function runMilp(
  incumbent: Incumbent,
  name: FormulationName,
  backend: Backend,
  options: MilpOptions,
): MilpEnding {
  const { limits, build } = CATALOGUE[name];
  const context = SubsolverContext.within(limits(incumbent.task), incumbent, `${name} on ${backend.name}`);
  if (incumbent.task.network.size === 0) {
    context.offer(new Int32Array(0));
    return "finished";
  }
  const formulation = build(context, new Random(options.seed));
  const session = backend.open(formulation.model);
  try {
    const run = new MilpRun(context, formulation, session, options.secondsLeft);
    run.linearPhase();
    return run.integerPhase();
  } finally {
    session.dispose();
  }
}

class MilpRun {
  private readonly model: Model;

  constructor(
    private readonly context: SubsolverContext,
    private readonly formulation: Formulation,
    private readonly session: Session,
    private readonly secondsLeft: () => number,
  ) {
    this.model = formulation.model;
  }

  /** Gives a first bound, and collects rows where they are cheap to find. */
  linearPhase(): void {
    let previous = -Infinity;
    for (let stalled = 0; stalled < MAX_STALLED_ROUNDS; ) {
      const outcome = this.checked(this.session.solve({ integral: false, seconds: this.secondsLeft() }), false);
      if (outcome.status !== "optimal") return;
      this.prove(outcome.bound);
      if (!this.formulation.separate) return;
      this.context.offer(this.formulation.schedule(outcome.point));
      if (this.context.incumbent.solved || !this.append(finish(this.formulation.separate(outcome.point)))) return;
      stalled = outcome.bound > previous * 1.001 + 1e-6 ? 0 : stalled + 1;
      previous = outcome.bound;
    }
  }

  /** Solves the integer program, adds the rows that its points violate, and repeats until there are none. */
  integerPhase(): MilpEnding {
    const { context, formulation } = this;
    while (!context.incumbent.solved) {
      if (this.secondsLeft() <= 0) return "stopped";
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
      const request = {
        integral: true,
        seconds: this.secondsLeft(),
        onPoint,
        onBound: (bound: number) => this.prove(bound),
      };
      const outcome = this.checked(this.session.solve(request), true);
      if (outcome.status === "stopped" || outcome.status === "undecided") return outcome.status;
      if (outcome.status === "infeasible") {
        if (context.incumbent.best) return "undecided";
        context.prove(Infinity);
        break;
      }
      onPoint(outcome.point);
      this.prove(outcome.bound);
      if (!this.append(violated.flat()) && !context.incumbent.solved) return "undecided";
    }
    return "finished";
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

  private append(rows: readonly Row[]): boolean {
    for (const row of rows) this.model.rows.push(row);
    return rows.length > 0;
  }

  private prove(reported: number): void {
    if (Number.isFinite(reported)) this.context.prove(trustedBound(this.model, reported));
  }

  /** A solver whose optimal point is not even feasible is not believed about the bound either. */
  private checked(outcome: BackendAnswer, integral: boolean): BackendAnswer {
    const broken = outcome.status === "optimal" && !satisfies(this.model, outcome.point, integral);
    return broken ? { status: "undecided" } : outcome;
  }
}
