import { assess } from "../../instance/spread/assess.js";
import { max, min } from "../../util/integers.js";
import type { Work } from "../../util/work.js";
import { lift } from "../presolve/presolve.js";
import { separateBlocks, tasksOfBlocks } from "../presolve/split.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION, ANY_GOAL } from "../subsolver/features.js";
import { Frontier, type Point, type Question } from "../subsolver/frontier.js";
import type { Environment, Running, Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** The ticks that a question gets in the first pass, which each pass multiplies by `growth`. */
  ticks: { first: 2e7, growth: 4 },
  /** A combined curve with more points than this is thinned. */
  maxPoints: 20_000,
  pointTicks: 150,
} as const;

/**
 * Solves blocks that share only the budget or the coverage apart. It traces each block's curve of cost and reward from below,
 * a point at a time, and combines the curves by Nemhauser and Ullmann's dynamic program for the knapsack problem. The
 * blocks' solutions combine to a solution, and their bounds to a bound.
 */
export const componentSearch: Subsolver = {
  name: "components",
  role: "exact",
  supports: [...ANY_CONDITION, ...ANY_GOAL, "scenarios"],
  *run(context, environment) {
    const { task } = context;
    const blocks = tasksOfBlocks(task, separateBlocks(task)).map(({ task: own, vertices }) => {
      // A block must reach what the others cannot make up.
      const least = max(0n, task.goal.quota - task.goal.total + own.goal.total);
      return { vertices, least, frontier: new Frontier(own) };
    });
    yield 20 * context.replayTicks;
    for (let ticks: number = PARAMETERS.ticks.first; ; ticks *= PARAMETERS.ticks.growth) {
      const asker = new Asker(context, environment, ticks);
      for (
        let wanted = blocks.map(({ least }): bigint | undefined => least);
        wanted.some((own) => own !== undefined);
      ) {
        for (const [i, { frontier }] of blocks.entries()) wanted[i] = yield* asker.nextPoint(frontier, wanted[i]);
        yield* combine(context, blocks);
      }
      if (!asker.wasCutShort) return;
    }
  },
};

interface Block {
  readonly vertices: Int32Array;
  readonly least: bigint;
  readonly frontier: Frontier;
}

/** No block of a better solution spends more than this. */
function spendingLimit({ task, incumbent }: SubsolverContext): bigint {
  return task.budget ?? (incumbent.best?.objective ?? incumbent.unattainableObjective) - 1n;
}

class Asker {
  /** Whether some question ran out of ticks, so that more might settle it. */
  wasCutShort = false;

  constructor(
    private readonly context: SubsolverContext,
    private readonly environment: Environment,
    private readonly ticks: number,
  ) {}

  /** Finds the cost of the reward `wanted`, and the most that this cost reaches. Returns the next reward to ask for, if any. */
  *nextPoint(frontier: Frontier, wanted: bigint | undefined): Running<bigint | undefined> {
    const limit = spendingLimit(this.context);
    if (wanted === undefined || frontier.leastCost(wanted) > limit) return undefined;
    yield* this.ask(frontier, { reward: wanted });
    const cost = frontier.reaching(wanted)?.cost;
    if (cost === undefined || cost > limit) return undefined;
    yield* this.ask(frontier, { budget: cost });
    return (frontier.within(cost)?.reward ?? wanted) + 1n;
  }

  private *ask(frontier: Frontier, question: Question): Running {
    if (frontier.isSettled(question)) return;
    const answer = yield* this.environment.solve(frontier.taskFor(question), this.ticks, frontier.hintsFor(question));
    frontier.record(question, answer.best, answer.bound);
    this.wasCutShort ||= !frontier.isSettled(question) && answer.ticks >= this.ticks;
  }
}

function* combine(context: SubsolverContext, blocks: readonly Block[]): Work {
  const { task, incumbent, method } = context;
  const { goal, budget } = task;
  const bestOf = (sums: readonly Sum[]): Sum | undefined =>
    (budget === undefined ? sums : sums.slice(-1)).find(({ reward }) => reward >= goal.quota);
  const useful = (points: readonly Point[], { least }: Block): Point[] =>
    points.filter(({ reward }) => reward >= least);
  const limit = spendingLimit(context);

  const found = bestOf(
    yield* knapsack(
      blocks.map((block) => useful(block.frontier.points, block)),
      limit,
      false,
    ),
  );
  if (found) {
    const chosen = blocks.map(() => new BigInt64Array() as bigint[] | BigInt64Array);
    for (let [sum, i] = [found, blocks.length - 1]; sum.before; [sum, i] = [sum.before, i - 1]) {
      chosen[i] = blocks[i].frontier.within(sum.cost - sum.before.cost)?.payments ?? chosen[i];
    }
    incumbent.offer(assess(task, lift(new BigInt64Array(task.network.size), blocks, chosen)), method);
    yield context.replayTicks;
  }
  const hoped = bestOf(
    yield* knapsack(
      blocks.map((block) => useful(block.frontier.optimisticPoints(), block)),
      limit,
      true,
    ),
  );
  if (budget === undefined) incumbent.prove(hoped?.cost ?? limit + 1n, method);
  else incumbent.prove(hoped ? goal.total - hoped.reward : incumbent.unattainableObjective, method);
}

/** One point of each of the first few curves, added up. */
interface Sum extends Point {
  readonly before?: Sum;
}

/**
 * The Pareto front of the sums of one point from each curve, up to a cost. Where a front is thinned, a point that stays stands
 * for one that goes, and so takes its lower cost if the front `isOptimistic`.
 */
function* knapsack(curves: readonly (readonly Point[])[], limit: bigint, isOptimistic: boolean): Work<Sum[]> {
  let front: Sum[] = [{ cost: 0n, reward: 0n }];
  for (const curve of curves) {
    let next: Sum[] = [];
    for (const { cost, reward } of curve) {
      const affordable = front.filter((before) => before.cost + cost <= limit);
      next = merged(
        next,
        affordable.map((before) => ({ cost: before.cost + cost, reward: before.reward + reward, before })),
      );
      yield PARAMETERS.pointTicks * (1 + front.length + next.length);
    }
    front = next;
    while (front.length > PARAMETERS.maxPoints) {
      front = front.flatMap((sum, i, all) => {
        if ((all.length - i) % 2 === 0) return [];
        return isOptimistic ? { ...sum, cost: min(sum.cost, all[i - 1]?.cost ?? sum.cost) } : sum;
      });
    }
  }
  return front;
}

/** The Pareto front of two such fronts. */
function merged(first: readonly Sum[], second: readonly Sum[]): Sum[] {
  const front: Sum[] = [];
  for (let [i, j] = [0, 0]; i < first.length || j < second.length; ) {
    const sum = j === second.length || (i < first.length && first[i].cost <= second[j].cost) ? first[i++] : second[j++];
    const last = front.at(-1);
    if (last && last.reward >= sum.reward) continue;
    if (last?.cost === sum.cost) front.pop();
    front.push(sum);
  }
  return front;
}
