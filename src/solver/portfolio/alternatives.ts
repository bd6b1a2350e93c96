import { type Assessed, assess } from "../../instance/spread/assess.js";
import type { Payments } from "../../instance/spread/cascade.js";
import type { Task } from "../../instance/task.js";
import { now } from "../../platform/threads.js";
import { START } from "../subsolver/hints.js";
import { obstacleTo } from "./feasibility.js";
import { search } from "./search.js";
import { SolutionManager } from "./solution-manager.js";
import { ThreadStore } from "./thread-store.js";
import type { PoolOptions } from "./worker-pool.js";

export interface Alternatives {
  /** Optimal seed sets, none with a seed to spare. */
  readonly sets: Payments[];
  /** Whether it is proved that there is no other. */
  readonly isComplete: boolean;
}

type Setting = Pick<PoolOptions, "settings" | "endsAt" | "signal">;

/**
 * Lists up to `most` optimal seed sets by Lawler's partition. Once a branch has a set, each other set of the branch lacks a
 * first of its seeds, and has those before. That makes a branch for each seed. A set that holds them all has a seed to spare.
 */
export async function optimalSeedSets(
  task: Task,
  optimal: Assessed,
  most: number,
  setting: Setting,
): Promise<Alternatives> {
  const store = new ThreadStore();
  const sets: Payments[] = [];
  const branches = [task];
  try {
    for (let branch = branches.pop(); branch; branch = branches.pop()) {
      const found = branch === task ? optimal : await optimumIn(branch, optimal.objective, setting, store);
      if (found === "unknown") return { sets, isComplete: false };
      if (found === "none") continue;
      const { required, forbidden } = branch;
      const isSpare = (payments: Payments, v: number): boolean =>
        assess(task, payments.with(v, 0n))?.objective === optimal.objective;
      const seedsOf = (payments: Payments): number[] => [...payments.keys()].filter((v) => payments[v] > 0n);
      const fixed = new Set(required);
      let { payments } = found;
      for (const v of seedsOf(payments)) if (!fixed.has(v) && isSpare(payments, v)) payments = payments.with(v, 0n);
      if (!required.some((v) => isSpare(payments, v))) {
        if (sets.length === most) return { sets, isComplete: false };
        sets.push(payments);
      }
      // The branches with the most seeds fixed are the quickest to solve, and come off the stack first.
      const free = seedsOf(payments).filter((v) => !fixed.has(v));
      for (const [i, v] of free.entries())
        branches.push({ ...task, required: [...required, ...free.slice(0, i)], forbidden: [...forbidden, v] });
    }
    return { sets, isComplete: true };
  } finally {
    await store.close();
  }
}

/** A solution of the branch at the task's optimum. The search ends as soon as its bound rules that out. */
async function optimumIn(
  branch: Task,
  optimum: bigint,
  setting: Setting,
  store: ThreadStore,
): Promise<Assessed | "none" | "unknown"> {
  if (obstacleTo(branch)) return "none";
  if (setting.signal?.aborted || now() >= setting.endsAt) return "unknown";
  const manager = new SolutionManager(branch);
  manager.whole.take({ kind: "bound", bound: optimum, method: START });
  const settings = { ...setting.settings, gap: { numerator: 0n, denominator: 1n } };
  const isEnough = (): boolean => manager.bound > optimum;
  await search(branch, { ...setting, settings, manager, store, isEnough, onImprovement: () => {} }, { bound: optimum });
  if (manager.objective === optimum) return manager.solution() as Assessed;
  return isEnough() || manager.infeasible ? "none" : "unknown";
}
