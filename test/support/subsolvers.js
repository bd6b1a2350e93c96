// Runs the portfolio, or one of its subsolvers, in the test's own thread.
import { expect } from "vitest";
import { assess, leastPayments, payingInFull } from "../../src/instance/spread/assess.js";
import { settingsOf } from "../../src/solver/portfolio/options.js";
import { makePlan } from "../../src/solver/portfolio/plan.js";
import { runPortfolio, solveWithin } from "../../src/solver/portfolio/portfolio.js";
import { SolutionManager } from "../../src/solver/portfolio/solution-manager.js";
import { SUBSOLVERS, TABLE } from "../../src/solver/portfolio/table.js";
import { plainVersionOf } from "../../src/solver/presolve/restrictions.js";
import { SubsolverContext, scaleTask } from "../../src/solver/subsolver/context.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { PlainVersion } from "../../src/solver/subsolver/plain-version.js";
import { Postsolve } from "../../src/solver/subsolver/postsolve.js";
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
  const payments =
    task.budget === undefined ? payingInFull(task, (v) => !task.forbidden.includes(v)) : leastPayments(task);
  incumbent.offer(assess(task, payments), "start");
  return incumbent;
}

/** Runs `run(context, environment)` from the poorest solution or, `unstarted`, from none, until it ends, idles, solves the task or spends `ticks`. */
export async function runAlone(task, { run }, { ticks = Infinity, limits, unstarted, ...options } = {}) {
  const incumbent = unstarted ? new Incumbent(task) : poorIncumbent(task);
  const start = incumbent.best?.objective;
  const context = new SubsolverContext(incumbent, "test", scaleTask(task, limits));
  const settings = settingsOf({ threads: 1, ...options });
  const table = TABLE.filter(({ inSubproblems }) => inSubproblems);
  const nesting = { settings, table, send: ({ message }) => expect.fail(message), secondsLeft: () => 100 };
  const environment = {
    ...settings,
    hints: [],
    solve: (subproblem, effort, hints) => solveWithin(subproblem, effort, hints, nesting),
    random: new Random(1),
    secondsLeft: () => 100,
    warn: () => {},
    team: { threads: 1, thread: 0, send: () => {}, receive: () => [] },
    get plain() {
      return new PlainVersion(task, new Postsolve(makePlan(plainVersionOf(task))));
    },
  };
  let spent = 0;
  for (const step of incumbent.solved ? [] : await run(context, environment)) {
    if (step instanceof Promise) await step;
    else spent += step;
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
    if (message.kind === "improved") manager.take(message);
    else if (message.kind === "warning" || message.kind === "failure") warnings.push(message.message);
  };
  const link = { send, receive: async () => [], secondsLeft: () => 100 };
  await runPortfolio({ plan, thread: 0 }, settingsOf({ threads: 1, ...options }), link);
  expect([...warnings, ...manager.warnings()]).toEqual([]);
  return { objective: manager.solution()?.objective, bound: manager.bound, parts: plan.parts.length };
}
