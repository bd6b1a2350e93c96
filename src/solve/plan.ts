import { bestSchedule } from "../exact/subsets.js";
import { reverseGreedy } from "../heuristics/greedy.js";
import type { Network } from "../instance/network.js";
import { scaleNetwork } from "../instance/scaling.js";
import { isConditioned, plainTask, type Task } from "../instance/task.js";
import { applies } from "../instance/validity.js";
import { quickLowerBound } from "../polynomial/bounds.js";
import { fastPath } from "../polynomial/fast-path.js";
import { presolve } from "../presolve/presolve.js";
import { plainVersionOf, withoutRestrictions } from "../presolve/restrictions.js";
import { independentTasks } from "../presolve/split.js";
import { paymentsOfSchedule } from "../spread/assess.js";
import type { Payments } from "../spread/cascade.js";
import { paymentsFor, type Schedule } from "../spread/schedule.js";
import type { Part, Plan } from "../subsolver/assembly.js";
import { scaleTask } from "../subsolver/context.js";
import type { Finding } from "../subsolver/incumbent.js";
import { tabulate } from "../util/integers.js";
import { finish } from "../util/work.js";
import { immediateSolution } from "./feasibility.js";

const PARAMETERS = {
  /** Up to these many vertices, a piece is solved here by dynamic programming over subsets. */
  maxSubsetSearch: { anySpeed: 8, deadline: 6 },
  /** Few other methods prove an optimum on numbers that had to be rounded, so the search goes further for them. */
  maxSubsetSearchIfRounded: 15,
} as const;

/** Solves what fast paths, presolve and search over subsets can, and describes what is left. */
export function makePlan(task: Task, onGreedy: (payments: Payments) => void = () => {}): Plan {
  const planner = new Planner();
  return isConditioned(task) ? planner.conditioned(task) : planner.plain(task, onGreedy);
}

class Planner {
  private partCount = 0;

  plain(task: Task, onGreedy?: (payments: Payments) => void): Plan {
    const { problem, network } = task;
    const direct = applies("fastPaths", task) ? fastPath(problem, network) : undefined;
    if (direct) {
      return { task, base: paymentsFor(problem, network, direct.schedule), parts: [], methods: [direct.method] };
    }
    if (applies("fastPaths", task)) onGreedy?.(greedyPayments(task));
    const methods = new Set<string>();
    let shortcutVertices = 0;
    const shortcut = (piece: Network): Payments | undefined => {
      const found = fastPath(problem, piece) ?? searchSubsets(plainTask(problem, piece));
      if (!found) return undefined;
      methods.add(found.method);
      shortcutVertices += piece.size;
      return paymentsFor(problem, piece, found.schedule);
    };
    const free = withoutRestrictions(task);
    const { base, kernels } = presolve(problem, free.network, shortcut);
    const parts = kernels.map(({ network: kernel, vertices }): Part => {
      const own = plainTask(problem, kernel);
      const known: Finding[] = [
        { kind: "solution", payments: greedyPayments(own), method: "greedy" },
        { kind: "bound", bound: quickLowerBound(problem, kernel), method: "degree bound" },
      ];
      return { id: this.partCount++, task: own, vertices, known };
    });
    const removed = parts.reduce((left, part) => left - part.vertices.length, network.size - shortcutVertices);
    return {
      task: { ...task, network: { ...network, cost: free.network.cost } },
      base: tabulate(network.size, (v) => base[v] + free.paid[v]),
      parts,
      methods: removed > 0 ? ["presolve", ...methods] : [...methods],
    };
  }

  /** No presolve rule holds under these conditions, but each part's plain version gets them all. */
  conditioned(task: Task): Plan {
    const base = new Array<bigint>(task.network.size).fill(0n);
    const methods = new Set<string>();
    const parts: Part[] = [];
    for (const { task: own, vertices } of independentTasks(task)) {
      const found = task.budget === undefined ? searchSubsets(own) : undefined;
      if (found) {
        methods.add(found.method);
        for (const [v, payment] of paymentsOfSchedule(own, found.schedule).entries()) base[vertices[v]] = payment;
        continue;
      }
      const payments = immediateSolution(own)?.payments;
      const known: Finding[] = payments ? [{ kind: "solution", payments, method: "greedy" }] : [];
      parts.push({ id: this.partCount++, task: own, vertices, known, plain: this.plain(plainVersionOf(own)) });
    }
    return { task, base: tabulate(base.length, (v) => base[v]), parts, methods: [...methods] };
  }
}

function greedyPayments(task: Task): Payments {
  return paymentsFor(task.problem, task.network, reverseGreedy(task.problem, scaleTask(task).network));
}

function searchSubsets(task: Task): { schedule: Schedule; method: string } | undefined {
  const { problem, network, deadline } = task;
  const fits =
    network.size <= PARAMETERS.maxSubsetSearch[deadline === undefined ? "anySpeed" : "deadline"] ||
    (!isConditioned(task) &&
      network.size <= PARAMETERS.maxSubsetSearchIfRounded &&
      !scaleNetwork(problem, network).exact);
  const schedule = fits ? finish(bestSchedule(task)) : undefined;
  return schedule && { schedule, method: "subset search" };
}
