// The two ways into the scheduler: a thread's share of a whole solve, and a solve within a number of ticks.
import type { Task } from "../../instance/task.js";
import type { Hints } from "../subsolver/hints.js";
import type { Plan } from "../subsolver/postsolve.js";
import { type Answer, type Running, runToEnd } from "../subsolver/subsolver.js";
import { obstacleTo } from "./feasibility.js";
import type { Ending, FromWorker, ToWorker } from "./messages.js";
import type { Settings } from "./options.js";
import { makePlan } from "./plan.js";
import { Scheduler, type Workplace } from "./scheduler.js";
import { SolutionManager } from "./solution-manager.js";
import { Stopwatch } from "./statistics.js";
import { type Row, TABLE } from "./table.js";

/** The ticks of presolve and of setting the jobs up, for each vertex and arc. */
const PLANNING_TICKS = 3000;

/** A thread's link to the rest of the solve. */
export interface Link {
  readonly send: (message: FromWorker) => void;
  /** The messages that have come since the last call. */
  readonly receive: () => Promise<ToWorker[]>;
  readonly secondsLeft: () => number;
}

/** Runs one thread's share of the portfolio, until time is up or it has nothing left to do. */
export async function runPortfolio(
  { plan, thread }: { readonly plan: Plan; readonly thread: number },
  settings: Settings,
  link: Link,
  table: readonly Row[] = TABLE,
): Promise<Ending> {
  const allowed = table.filter(({ subsolver }) => !settings.without.includes(subsolver.name));
  const stopwatch = new Stopwatch(link.send);
  const scheduler = new Scheduler(plan, {
    ...link,
    thread,
    settings,
    table: allowed.filter(
      ({ subsolver, withoutProof }) =>
        settings.method !== "heuristic" || (withoutProof ?? subsolver.role === "heuristic"),
    ),
    solve: subproblemSolver(settings, link, allowed),
    onSlice: ({ subsolver, blocks }) => stopwatch.switchTo(subsolver.name, blocks),
  });
  try {
    while (link.secondsLeft() > 0) {
      for (const message of await link.receive()) scheduler.take(message);
      if ((await runToEnd(scheduler.runSlice())) === undefined) return "finished";
    }
    return "stopped";
  } finally {
    stopwatch.switchTo(undefined, true);
    scheduler.close();
  }
}

/** What `solveWithin` works with. It hears of failures and warnings through `send`. */
export type Nesting = Pick<Workplace, "settings" | "table" | "send" | "secondsLeft">;

/**
 * Solves a task on the calling thread, until it is proved or has had about this many ticks. It yields as a subsolver
 * does, so that a subsolver can call it. The answer is no worse than any hint that holds.
 */
export function* solveWithin(task: Task, ticks: number, hints: Hints, nesting: Nesting): Running<Answer> {
  const settings = { ...nesting.settings, threads: 1 };
  const manager = new SolutionManager(task);
  // Presolve takes for granted that a task for everyone has a solution.
  if (obstacleTo(task)) return { best: undefined, bound: manager.whole.unattainableObjective, ticks: 0 };
  const plan = makePlan(task, { hints, onImprovement: (improvement) => manager.whole.take(improvement) });
  manager.adopt(plan);
  let spent = PLANNING_TICKS * (task.network.size + task.network.in.vertex.length);
  yield spent;
  const scheduler = new Scheduler(plan, {
    ...nesting,
    thread: 0,
    settings,
    send: (message) => {
      if (message.kind === "improved") manager.take(message);
      else if (message.kind === "failure" || message.kind === "warning") nesting.send(message);
    },
    solve: subproblemSolver(settings, nesting, nesting.table),
  });
  try {
    while (spent < ticks && !manager.closed) {
      const slice = yield* scheduler.runSlice();
      if (slice === undefined) break;
      spent += slice;
      yield slice;
    }
  } finally {
    scheduler.close();
  }
  return { best: manager.solution(), bound: manager.bound, ticks: spent };
}

function subproblemSolver(
  settings: Settings,
  { send, secondsLeft }: Pick<Link, "send" | "secondsLeft">,
  table: readonly Row[],
): Workplace["solve"] {
  const nesting = { send, secondsLeft, table: table.filter(({ inSubproblems }) => inSubproblems) };
  return (random) => (task, ticks, hints) =>
    solveWithin(task, ticks, hints, {
      ...nesting,
      settings: { ...settings, method: "auto", seed: random.below(2 ** 31) },
    });
}
