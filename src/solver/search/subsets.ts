import { isMet, reachedBy } from "../../instance/goal.js";
import type { Network } from "../../instance/network.js";
import { fullPayment, isPayable, paymentFor, paymentPrice } from "../../instance/price.js";
import { type Assessed, assessSchedule } from "../../instance/spread/assess.js";
import { NEVER } from "../../instance/spread/cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { type Problem, plainTask, type Task } from "../../instance/task.js";
import { finish, type Work } from "../../util/work.js";
import { ANY_CONDITION } from "../subsolver/features.js";
import type { Running, Subsolver } from "../subsolver/subsolver.js";

/** A way to activate a set of vertices, as a bit set: its price, and the state one step before. */
interface State {
  readonly set: number;
  readonly price: bigint;
  readonly before?: State;
}

type Table = (State | undefined)[];

/** Solves incentives on numbers that had to be rounded, which no other method decides under side conditions. */
export const subsetSearch: Subsolver = {
  name: "subset search",
  role: "exact",
  supports: [...ANY_CONDITION, "rewards", "groupCoverage"],
  *run({ incumbent, task, method }): Running {
    const schedule = yield* bestSchedule(task);
    const optimal = schedule && (assessSchedule(task, schedule) as Assessed);
    incumbent.offer(optimal, method);
    incumbent.prove(optimal?.objective ?? incumbent.unattainableObjective, method);
  },
};

/** An optimal order for everyone. */
export function bestOrder(problem: Problem, network: Network): Schedule {
  return finish(bestSchedule(plainTask(problem, network))) as Schedule;
}

/**
 * An optimal schedule, if there is one, by Held and Karp's dynamic program over the active set, which alone decides
 * what a vertex costs next. It works on the exact integers, however long they are. Without a deadline a step adds one
 * vertex, in O(2ⁿ·m) in all. Under a deadline a step adds a whole round, in O(3ⁿ) for each round.
 */
export function* bestSchedule(task: Task): Work<Schedule | undefined> {
  const { network, deadline } = task;
  const newTable = (): Table => new Array<State | undefined>(1 << network.size).fill(undefined);
  let table = newTable();
  for (const state of successors(task, { set: 0, price: 0n }, true)) table[state.set] = state;
  for (let round = 1; round <= (deadline ?? 1); round++) {
    // Without a deadline the table is filled in place, since a set comes after all its subsets.
    const next = deadline === undefined ? table : newTable();
    for (const before of table) {
      if (!before) continue;
      const options = successors(task, before, false);
      for (const state of options) if (!((next[state.set]?.price as bigint) <= state.price)) next[state.set] = state;
      yield 100 * options.length + 30 * network.in.vertex.length;
    }
    table = next;
  }
  const best = bestState(task, table);
  return best && scheduleTo(best, network.size);
}

/** The states one step later. The first step is round 0, which holds the required vertices and is paid in full. */
function successors(task: Task, before: State, isFirst: boolean): State[] {
  const { problem, network, deadline } = task;
  const { start, vertex, weight } = network.in;
  let states: State[] = [{ set: before.set, price: before.price, before }];
  for (let v = 0; v < network.size; v++) {
    if (before.set & (1 << v)) continue;
    let deficit = network.threshold[v];
    for (let a = start[v]; a < start[v + 1]; a++) if (before.set & (1 << vertex[a])) deficit -= weight[a];
    const payment = isFirst ? fullPayment(problem, network, v) : paymentFor(problem, network, v, deficit);
    if (!isPayable(problem, network, v, deficit) || (payment > 0n && task.forbidden.includes(v))) {
      if (isFirst && task.required.includes(v)) return [];
      continue;
    }
    const extra = paymentPrice(problem, network, v, payment);
    const join = ({ set, price }: State): State => ({ set: set | (1 << v), price: price + extra, before });
    if (isFirst && task.required.includes(v)) states = states.map(join);
    else if (deadline !== undefined) states = states.concat(states.map(join));
    else if (!isFirst) states.push(join(states[0]));
  }
  return states;
}

function bestState({ network, goal, budget }: Task, table: Table): State | undefined {
  let [best, least]: [State?, bigint?] = [];
  for (const state of table) {
    if (!state || state.price > (budget ?? state.price) || (budget === undefined && state.price >= (least as bigint)))
      continue;
    const reached = reachedBy(
      goal,
      Array.from({ length: network.size }, (_, v) => (state.set >> v) & 1),
    );
    const objective = budget === undefined ? state.price : -reached.reward;
    if (isMet(goal, reached) && !(objective >= (least as bigint))) [best, least] = [state, objective];
  }
  return best;
}

function scheduleTo(last: State, size: number): Schedule {
  const sets: number[] = [];
  for (let state = last; state.before; state = state.before) sets.unshift(state.set);
  return new Int32Array(size).map((_, v) => (last.set & (1 << v) ? sets.findIndex((set) => set & (1 << v)) : NEVER));
}
