// Runs the portfolio, or one of its subsolvers, in the test's own thread.
import { expect } from "vitest";
import { assess, payingInFull } from "../../src/instance/spread/assess.js";
import { settingsOf } from "../../src/solver/portfolio/options.js";
import { makePlan } from "../../src/solver/portfolio/plan.js";
import { SUBSOLVERS } from "../../src/solver/portfolio/registry.js";
import { runPortfolio } from "../../src/solver/portfolio/scheduler.js";
import { SolutionManager } from "../../src/solver/portfolio/solution-manager.js";
import { plainVersionOf } from "../../src/solver/presolve/restrictions.js";
import { Assembly } from "../../src/solver/subsolver/assembly.js";
import { SubsolverContext, scaleTask } from "../../src/solver/subsolver/context.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { PlainVersion } from "../../src/solver/subsolver/plain-version.js";
import { IDLE } from "../../src/solver/subsolver/subsolver.js";
import { Random } from "../../src/util/random.js";

export function subsolver(name) {
  const found = SUBSOLVERS.find((entry) => entry.name === name);
  if (!found) throw new Error(`no subsolver is named ${name}`);
  return found;
}

/** The poorest solution: everyone in full, or under a budget only those who must be. */
function poorIncumbent(task) {
  const incumbent = new Incumbent(task);
  const isPaid = (v) => (task.budget === undefined ? !task.forbidden.includes(v) : task.required.includes(v));
  incumbent.offer(assess(task, payingInFull(task, isPaid)), "start");
  return incumbent;
}

/** Runs `run(context, environment)` from the poorest solution or, `unstarted`, from none, until it ends, idles, solves the task or spends `ticks`. */
export async function runAlone(task, { run }, { ticks = Infinity, limits, unstarted, ...options } = {}) {
  const incumbent = unstarted ? new Incumbent(task) : poorIncumbent(task);
  const start = incumbent.best?.objective;
  const context = new SubsolverContext(incumbent, "test", scaleTask(task, limits));
  const environment = {
    ...settingsOf({ threads: 1, ...options }),
    random: new Random(1),
    secondsLeft: () => 100,
    warn: () => {},
    team: { threads: 1, thread: 0, send: () => {}, receive: () => [] },
    get plain() {
      return new PlainVersion(task, new Assembly(makePlan(plainVersionOf(task))));
    },
  };
  let spent = 0;
  for (const step of incumbent.solved ? [] : await run(context, environment)) {
    spent += step;
    if (step === IDLE || incumbent.solved || incumbent.infeasible || spent > ticks) break;
  }
  expect([...incumbent.discredited]).toEqual([]);
  const { best, bound, infeasible, prover } = incumbent;
  return { start, objective: best?.objective, bound, infeasible, prover, exact: context.scaled.exact };
}

/** What the workers of `auto` do. */
export async function solveInPlace(task, options = {}) {
  const manager = new SolutionManager(task);
  const plan = makePlan(task);
  manager.adopt(plan);
  const warnings = [];
  const send = (message) => {
    if (message.kind === "news") manager.take(message);
    else if (message.message) warnings.push(message.message);
  };
  const link = { send, receive: async () => [], secondsLeft: () => 100 };
  await runPortfolio({ plan, thread: 0 }, settingsOf({ threads: 1, ...options }), link);
  expect([...warnings, ...manager.warnings()]).toEqual([]);
  return { objective: manager.solution()?.objective, bound: manager.bound, parts: plan.parts.length };
}
