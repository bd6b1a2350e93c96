import { paymentFor } from "../../instance/price.js";
import { unitPrices } from "../../instance/scaling.js";
import { NEVER } from "../../instance/spread/cascade.js";
import { deficitIn, type Schedule } from "../../instance/spread/schedule.js";
import type { Random } from "../../util/random.js";
import { typical } from "../../util/statistics.js";
import { objectiveAt } from "../engines/model.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Clock, Setting } from "./cutting-planes.js";
import type { Subject } from "./formulations/formulation.js";
import { restrictedRoundsFormulation } from "./formulations/restricted-rounds.js";
import { GroupMoves } from "./group-moves.js";

const PARAMETERS = {
  /** The limit on a group's size stays in this range. It falls after a step of over `slow` seconds, and otherwise rises. */
  groupSize: { least: 4, most: 40, slow: 0.01, fall: 0.95, rise: 1.005 },
  /** The temperature falls geometrically between these multiples of what an arc's help is typically worth. */
  temperature: { first: 0.3, last: 0.18 },
  /** The seconds after which a neighbourhood is given up. */
  maxSeconds: 0.1,
} as const;

/**
 * Large neighbourhood search on the round-indexed model, with the acceptance rule of simulated annealing. Each step lets
 * a connected group of vertices choose between their present rounds and new ones, and the backend finds the cheapest
 * choice. It starts from the best solution, cools until the clock runs out, and proves nothing. See models/rounds.md.
 */
export async function searchNeighbourhoods({ context, backend }: Setting, random: Random, clock: Clock): Promise<void> {
  const { best } = context;
  if (!best) return;
  const { groupSize } = PARAMETERS;
  const { first, last } = PARAMETERS.temperature;
  const [seconds, worth] = [clock(), worthOfHelp(context)];
  const moves = new GroupMoves(context, random);
  let payments = paymentsOf(context, best);
  let objective = context.upper;
  let maxSize: number = groupSize.least;
  for (let left = seconds; left > 0 && !context.incumbent.solved; left = clock()) {
    const allowed = moves.draw(payments, 1 + random.below(maxSize));
    const { model, schedule } = restrictedRoundsFormulation(context, allowed);
    const temperature = worth * last * (first / last) ** (left / seconds);
    // Metropolis's rule, as a cutoff: the solver can stop as soon as it knows that the step will be rejected.
    model.cutOffAbove(Math.floor(objective - temperature * Math.log(1 - random.next())));
    const session = backend.open(model);
    try {
      const answer = await session.solve({ integral: true, seconds: Math.min(left, PARAMETERS.maxSeconds) });
      maxSize *= left - clock() > groupSize.slow ? groupSize.fall : groupSize.rise;
      maxSize = Math.max(groupSize.least, Math.min(groupSize.most, maxSize));
      if (answer.status !== "optimal") continue;
      const found = schedule(answer.point);
      [payments, objective] = [paymentsOf(context, found), Math.round(objectiveAt(model, answer.point))];
      if (objective < context.upper) context.offer(found);
    } finally {
      session.dispose();
    }
  }
}

/** By how much the objective typically changes when a vertex loses the help of one arc. */
function worthOfHelp({ task, network, goal, budget }: SubsolverContext): number {
  if (budget !== undefined) return goal.reward ? typical(goal.reward) : 1;
  if (task.problem === "tssw") return typical(network.cost);
  return typical(network.in.weight) * typical(unitPrices(network));
}

/** The least payments that a schedule needs. */
function paymentsOf({ task, network }: Subject, schedule: Schedule): Float64Array {
  return network.threshold.map((_, v) => {
    if (task.problem === "tssw" && task.deadline !== undefined && schedule[v] === 0) return 1;
    return schedule[v] === NEVER ? 0 : paymentFor(task.problem, network, v, deficitIn(network, schedule, v));
  });
}
