import type { FastNetwork } from "../../instance/scaling.js";
import type { Work } from "../../util/work.js";
import { spreadGreedily } from "../heuristics/greedy.js";
import { pairForts } from "../milp/cuts/pair-forts.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { CliqueBound } from "./cover/clique-bound.js";
import { ShrinkingGraph } from "./cover/shrinking-graph.js";

const PARAMETERS = {
  stepTicks: 5,
  stepsPerYield: 2e5,
} as const;

/** Whether every arc lies in a pair of neighbours that each need the other. */
export function isVertexCover(network: FastNetwork): boolean {
  return pairForts(network).flat().length === network.in.vertex.length;
}

/**
 * Branch and reduce for vertex cover, after Akiba and Iwata. Two neighbours that each need the other are a fort, so the
 * seeds cover all such pairs. That is a bound on any network, and the whole problem where all arcs lie in such pairs.
 */
export const coverSearch: Subsolver = {
  name: "cover search",
  role: "bound",
  supports: ["tssw"],
  *run(context) {
    const { network } = context;
    const [cost] = network.cost;
    let largest = 0;
    const goal: Goal = {
      toBeat: () => Math.max(largest, network.size - Math.ceil(context.upper / cost)),
      record: (unseeded) => {
        largest = unseeded.size;
        context.offer(spreadGreedily(network, (v) => Number(unseeded.has(v))));
      },
    };
    yield* new IndependentSetSearch(pairForts(network)).improve([...network.cost.keys()], goal);
    context.prove(cost * (network.size - goal.toBeat()));
    return undefined;
  },
};

interface Goal {
  /** Only independent sets with more vertices than this are of interest. */
  readonly toBeat: () => number;
  readonly record: (independent: Set<number>) => void;
}

/** A goal, and the state of the graph when the search for it began. */
interface Start {
  readonly goal: Goal;
  readonly mark: number;
  readonly gained: number;
}

class IndependentSetSearch {
  private readonly graph: ShrinkingGraph;
  private readonly bound: CliqueBound;

  constructor(neighbours: number[][]) {
    this.graph = new ShrinkingGraph(neighbours);
    this.bound = new CliqueBound(neighbours);
  }

  /**
   * Records ever larger independent sets among `vertices`, ending with a largest set, and leaves the graph as it was.
   */
  *improve(vertices: readonly number[], goal: Goal): Work {
    const { mark, gained } = this.graph;
    yield* this.branch(vertices, { goal, mark, gained });
    this.graph.undo(mark);
  }

  private *branch(vertices: readonly number[], start: Start): Work {
    const { graph, bound } = this;
    const lacking = (): number => start.goal.toBeat() - (graph.gained - start.gained);
    graph.reduce();
    if (graph.steps + bound.steps > PARAMETERS.stepsPerYield) {
      yield PARAMETERS.stepTicks * (graph.steps + bound.steps);
      graph.steps = bound.steps = 0;
    }
    const components = graph.components(vertices).sort((a, b) => a.length - b.length);
    if (components.length > 1 && bound.isAtMost(components.flat(), lacking())) return;
    const largest = components.pop();
    for (const component of components) yield* this.settle(component);
    if (!largest) {
      if (lacking() < 0) start.goal.record(graph.lift(start.mark));
      return;
    }
    if (bound.isAtMost(largest, lacking())) return;
    const { neighbours, mark } = graph;
    const v = largest.reduce((best, u) => (neighbours[u].length > neighbours[best].length ? u : best));
    // A largest set that lacks v and cannot swap v in holds two neighbours of v, and so holds none of the mirrors of v.
    for (const u of [v, ...graph.mirrors(v)]) graph.remove(u);
    yield* this.branch(largest, start);
    graph.undo(mark);
    graph.take(v);
    yield* this.branch(largest, start);
  }

  /** Takes a largest independent set of a component, and removes the whole component. */
  private *settle(component: readonly number[]): Work {
    let best = new Set<number>();
    const record = (independent: Set<number>): void => {
      best = independent;
    };
    yield* this.improve(component, { toBeat: () => best.size, record });
    for (const v of best) this.graph.take(v);
  }
}
