import { type Schedule, scheduleOf } from "../../../instance/spread/schedule.js";
import { ALONE, type Team } from "../../subsolver/team.js";
import { PieceSize } from "./piece-size.js";
import { TICKS_PER_STEP } from "./remainder.js";
import { type Expansions, Kind, RemainderGraph } from "./remainder-graph.js";
import type { Terrain } from "./terrain.js";

const PARAMETERS = {
  /** A bound is raised by at least this share of itself at a time. */
  stride: 0.01,
  stepsPerYield: 5e5,
} as const;

/**
 * Iterative deepening on a `RemainderGraph`, in whole numbers throughout. A sum costs what its components do. A connected
 * remainder costs the least, over its moves, of the move's price plus the cost of what it leaves. It also costs at least
 * as much as its two halves do, each with the other half active, since help never raises a price. The halves are nodes
 * of the same graph, so the search is its own heuristic, as in Russian doll search and hierarchical A*.
 *
 * Threads go through a node's moves from different starts, and send each other their expansions, which take the most time.
 */
export class RemainderSearch {
  readonly graph: RemainderGraph;
  /** The node of all vertices. */
  readonly root: number;
  private readonly pieceSize: PieceSize;
  private lastStep = 0;
  private unsent: number[] = [];

  constructor(
    terrain: Terrain,
    private readonly team: Team<Expansions> = ALONE,
    pieceSize?: number,
  ) {
    this.graph = new RemainderGraph(terrain);
    this.root = this.graph.nodeOf(terrain.threshold.keys());
    this.pieceSize = new PieceSize(this.graph.moves, this.graph.remainder, pieceSize);
  }

  /** Whether the node's bound is neither its optimum nor as high as `budget`. */
  isOpen(budget: number, node: number = this.root): boolean {
    return this.graph.solved.values[node] === 0 && this.known(node) < budget;
  }

  /**
   * Raises the node's bound towards `budget` for a while, and returns the ticks. The recursion unwinds at the pause.
   * What the search has learnt is in the graph, so the next call goes on from there.
   */
  advance(budget: number, node: number = this.root): number {
    const { graph, team } = this;
    const before = graph.remainder.steps;
    for (const expansions of team.receive()) graph.unpack(expansions);
    this.lastStep = graph.remainder.steps + PARAMETERS.stepsPerYield;
    this.raise(node, budget);
    if (this.unsent.length > 0) team.send(graph.pack(this.unsent.splice(0)));
    return TICKS_PER_STEP * (graph.remainder.steps - before);
  }

  /**
   * The best bound that is proved for a node so far. Its halves or components may have a better bound than the node has
   * recorded.
   */
  known(node: number = this.root): number {
    const { bound, kind, halves, first, end, target } = this.graph;
    const parts =
      kind.values[node] === Kind.Sum
        ? target.values.subarray(first.values[node], end.values[node])
        : halves.values.subarray(2 * node, 2 * node + 2).filter((half) => half >= 0);
    const total = parts.reduce((sum, part) => sum + this.known(part), 0);
    bound.values[node] = Math.max(bound.values[node], total);
    return bound.values[node];
  }

  /** An optimal order, once the root is solved. */
  schedule(): Schedule {
    const order: number[] = [];
    this.addOrder(this.root, order);
    return scheduleOf(order, this.graph.terrain.size);
  }

  /** Gives the same answer as `attempt`, but raises the budget in strides. */
  private raise(node: number, budget: number): number {
    const { bound, solved } = this.graph;
    let reached = bound.values[node];
    while (reached < budget && solved.values[node] === 0) {
      reached = this.attempt(node, Math.min(budget, reached + 1 + Math.floor(reached * PARAMETERS.stride)));
    }
    return reached;
  }

  /**
   * The node's optimum, or a bound of at least `budget`. NaN says that the steps have run out, and passes up the
   * recursion.
   */
  private attempt(node: number, budget: number): number {
    const { graph } = this;
    const { bound, kind, halves } = graph;
    if (bound.values[node] >= budget || graph.solved.values[node] === 1) return bound.values[node];
    if (graph.remainder.steps > this.lastStep) return Number.NaN;
    if (kind.values[node] === Kind.Unseen) graph.classify(node);
    if (kind.values[node] === Kind.Sum) return this.attemptSum(node, budget);
    const smaller = halves.values[2 * node];
    if (smaller >= 0 && bound.values[node] < budget) {
      const larger = halves.values[2 * node + 1];
      let total = this.raise(smaller, budget - bound.values[larger]);
      total += this.raise(larger, budget - total);
      if (Number.isNaN(total)) return total;
      if (total > bound.values[node]) bound.values[node] = total;
    }
    if (bound.values[node] >= budget) return bound.values[node];
    if (kind.values[node] === Kind.Connected) {
      graph.expand(node, this.pieceSize.next());
      if (this.team.threads > 1) this.unsent.push(node);
    }
    return this.attemptMoves(node, budget);
  }

  private attemptSum(node: number, budget: number): number {
    const { bound, target } = this.graph;
    const first = this.graph.first.values[node];
    const end = this.graph.end.values[node];
    let total = 0;
    for (let e = first; e < end; e++) total += bound.values[target.values[e]];
    for (let e = first; e < end && total < budget; e++) {
      const part = target.values[e];
      total -= bound.values[part];
      total += e === end - 1 ? this.attempt(part, budget - total) : this.raise(part, budget - total);
    }
    this.graph.remainder.steps += 8;
    return this.settle(node, total, budget);
  }

  private attemptMoves(node: number, budget: number): number {
    const { bound, solved, target, price } = this.graph;
    const first = this.graph.first.values[node];
    const count = this.graph.end.values[node] - first;
    let least = Infinity;
    for (let e = first; e < first + count; e++) {
      const child = target.values[e];
      if (solved.values[child] === 1) least = Math.min(least, price.values[e] + bound.values[child]);
    }
    this.graph.remainder.steps += 8 + 3 * count;
    const offset = Math.floor((count * this.team.thread) / this.team.threads);
    for (let k = 0; k < count && least > bound.values[node]; k++) {
      const e = first + (k + offset < count ? k + offset : k + offset - count);
      const own = price.values[e];
      least = Math.min(least, own + this.attempt(target.values[e], Math.min(budget, least) - own));
    }
    return this.settle(node, least, budget);
  }

  private settle(node: number, total: number, budget: number): number {
    if (Number.isNaN(total)) return total;
    if (total < budget) this.graph.solved.values[node] = 1;
    this.graph.bound.values[node] = total;
    return total;
  }

  /** Appends the members of a solved node to `order`, in an optimal order. */
  private addOrder(node: number, order: number[]): void {
    const { graph } = this;
    const { remainder, moves, bound, solved } = graph;
    graph.load(node);
    if (graph.kind.values[node] === Kind.Sum) {
      order.push(...remainder.trail.subarray(0, remainder.count));
      const parts = graph.target.values.slice(graph.first.values[node], graph.end.values[node]);
      for (const part of parts) this.addOrder(part, order);
      return;
    }
    moves.list(graph.pieceSize.values[node]);
    for (let move = 0; move < moves.cost.length; move++) {
      const child = graph.nodeAt(moves.rest.values, move * graph.terrain.width);
      if (solved.values[child] === 0 || moves.cost.values[move] + bound.values[child] !== bound.values[node]) continue;
      order.push(...moves.make(move));
      this.addOrder(child, order);
      return;
    }
  }
}
