// Turns the plans that a caller starts from, which may be for an older network or the other problem, into payments.
import type { Instance } from "../../instance/instance.js";
import { counted } from "../../instance/limits.js";
import { fullPayment, paymentFor } from "../../instance/price.js";
import { assess, unattainableObjective } from "../../instance/spread/assess.js";
import type { Payments } from "../../instance/spread/cascade.js";
import { readSolution } from "../../instance/spread/simulate.js";
import type { SolutionInput } from "../../instance/spread/solution.js";
import type { Task } from "../../instance/task.js";
import { InputError, quoteSome } from "../../util/errors.js";
import { tabulate } from "../../util/integers.js";

/** A plan for `solve` to begin from. A result, its parsed JSON and a point of a curve all fit. */
export interface Start extends SolutionInput {
  /** What notes and errors call this start, such as the name of its file. */
  readonly name?: string;
  /** A result that has a status but no solution is passed over with a note. */
  readonly status?: string;
}

/** @internal */
export interface Starts {
  /** The starts that hold, best first, and then those that do not. */
  readonly plans: readonly Payments[];
  readonly notes: readonly string[];
}

/** @internal `instance` has the margin applied. The conditions and bounds that a start records play no part. */
export function readStarts(instance: Instance, task: Task, given: Start | readonly Start[] = []): Starts {
  const starts = [given].flat();
  const notes: string[] = [];
  const plans: Payments[] = [];
  for (const [i, start] of starts.entries()) {
    const name = start?.name ?? (starts.length > 1 ? `start ${i + 1}` : "the start");
    const note = (text: string): void => void notes.push(`${name} ${text}`);
    try {
      const payments = paymentsOf(instance, task, start, note);
      if (!payments) continue;
      plans.push(payments);
      if (!assess(task, payments))
        note("does not hold on this network under these conditions, so it can only guide the search");
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  }
  return { plans: ranked(task, plans), notes };
}

/** @internal The plans that hold, best first, and then those that do not. */
export function ranked(task: Task, plans: readonly Payments[]): readonly Payments[] {
  if (plans.length < 2) return plans;
  const last = unattainableObjective(task);
  const objectives = new Map(plans.map((plan) => [plan, assess(task, plan)?.objective ?? last]));
  return plans.toSorted((a, b) => Number((objectives.get(a) as bigint) - (objectives.get(b) as bigint)));
}

/** Every payment is one that its vertex can be given. Undefined for a result without a solution. */
function paymentsOf(instance: Instance, task: Task, start: Start, note: (text: string) => void): Payments | undefined {
  if (typeof start === "string") throw new InputError("give a result or its parsed JSON, and not a path or an id");
  if (start?.status !== undefined && !start.seeds && !start.incentives) {
    note("holds no solution, and was passed over");
    return undefined;
  }
  const { problem, network } = task;
  const { solution, payments } = readSolution(instance, withoutAbsentIds(instance, start, note));
  const adopted = new Set(task.goal.active);
  if (solution.problem !== problem) {
    note(
      problem === "tssw"
        ? "has incentives, so each vertex that it pays was taken as a seed"
        : "has seeds, so each was taken as paid in full",
    );
    return tabulate(network.size, (v) => (payments[v] > 0n || adopted.has(v) ? fullPayment(problem, network, v) : 0n));
  }
  // An amount that is no longer on offer becomes the cheapest offer that covers it.
  // A vertex that has adopted since needs no incentive.
  return tabulate(network.size, (v) =>
    problem === "otvw" && adopted.has(v) ? 0n : paymentFor(problem, network, v, payments[v]),
  );
}

/** Anything malformed is kept, for `readSolution` to refuse. */
function withoutAbsentIds(instance: Instance, start: Start, note: (text: string) => void): SolutionInput {
  const absent: string[] = [];
  const isKept = (id: unknown): boolean => {
    if ((typeof id !== "string" && typeof id !== "number") || instance.has(`${id}`)) return true;
    absent.push(`${id}`);
    return false;
  };
  const { seeds, incentives } = start ?? {};
  const present = {
    seeds: Array.isArray(seeds) ? seeds.filter(isKept) : seeds,
    incentives: Array.isArray(incentives) ? incentives.filter((incentive) => isKept(incentive?.id)) : incentives,
  };
  if (absent.length > 0) note(`names ${counted(absent.length, "id")} that the network lacks: ${quoteSome(absent)}`);
  return present;
}
