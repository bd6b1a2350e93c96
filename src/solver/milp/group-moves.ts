import { NEVER } from "../../instance/spread/cascade.js";
import { deficitIn } from "../../instance/spread/schedule.js";
import { meets } from "../../instance/validity.js";
import type { Random } from "../../util/random.js";
import type { Subject } from "./formulations/formulation.js";
import { cascadeAt } from "./formulations/point-cascade.js";
import type { AllowedRounds } from "./formulations/restricted-rounds.js";

const PARAMETERS = {
  /** The share of the groups that grow from a paid vertex. */
  paidRoots: 0.5,
  /** The share of the moves that go beyond the chosen neighbour, by a random distance. */
  farMoves: 0.3,
  /** The share of the moves to an earlier round whose group is a wave. */
  waves: 0.5,
  /** Each new member of a ball is drawn from this many candidates, those that have waited longest. */
  breadth: 8,
} as const;

/**
 * Draws neighbourhoods of a solution for the round-indexed model. In each, a root must move past one of its neighbours
 * to a target round, and every other member of a connected group may either follow it or stay. Under a coverage or a
 * budget, members may also drop out.
 */
export class GroupMoves {
  /** In either direction. */
  private readonly neighbours: number[][];
  /** The round that inactive vertices count as having: one after all others. */
  private readonly end: number;

  constructor(
    private readonly subject: Subject,
    private readonly random: Random,
  ) {
    const { network, task } = subject;
    this.neighbours = Array.from(network.threshold, (_, v) => [
      ...new Set(
        [network.in, network.out].flatMap(({ start, vertex }) => [...vertex.subarray(start[v], start[v + 1])]),
      ),
    ]);
    this.end = task.deadline === undefined ? network.size : task.deadline + 1;
  }

  /** A neighbourhood of the cascade that these payments start, with a group of at most `size` vertices. */
  draw(payments: Float64Array, size: number): AllowedRounds {
    const { subject, random, end } = this;
    const { deadline } = subject.task;
    const time = cascadeAt(subject, payments, deadline === undefined ? random : undefined).map((t) => Math.min(t, end));
    const root = this.anyOf(
      random.next() < PARAMETERS.paidRoots ? [...time.keys()].filter((v) => payments[v] > 0) : [],
    );
    const passed = this.anyOf(this.neighbours[root]);
    const direction = Math.sign(time[passed] - time[root]) || (random.next() < 0.5 ? -1 : 1);
    const room = direction < 0 ? time[passed] : end - time[passed];
    const target = time[passed] + (random.next() < PARAMETERS.farMoves ? direction * random.below(room + 1) : 0);
    const group =
      deadline === undefined && direction < 0 && random.next() < PARAMETERS.waves
        ? this.wave(root, size, time, target)
        : this.ball(root, size, (v) => v !== passed && direction * (target - time[v]) >= 0).sort(
            (u, v) => time[u] - time[v],
          );

    // Without a deadline the group gets new rounds, between the present ones. Under one, all move as far as the root.
    const spacing = deadline === undefined ? group.length + 1 : 1;
    const moved = (v: number, position: number): number =>
      deadline === undefined
        ? spacing * (target + Math.min(0, direction)) + position + 1
        : Math.max(0, Math.min(deadline, time[v] + target + direction - time[root]));
    const allowed = Array.from(time, (round) => [round === end ? NEVER : spacing * round]);
    const mayDropOut = !meets(subject.task, ["everyone"]);
    for (const [position, v] of group.entries()) {
      const rounds = new Set([moved(v, position), ...(v === root ? [] : allowed[v])]);
      if (mayDropOut && time[v] < end) rounds.add(NEVER);
      allowed[v] = [...rounds].sort((a, b) => a - b);
    }
    return allowed;
  }

  /** One of these vertices, or any vertex if there are none. */
  private anyOf(vertices: readonly number[]): number {
    return vertices[this.random.below(vertices.length)] ?? this.random.below(this.neighbours.length);
  }

  /** The vertices nearest to the root, by a breadth-first search in loose order. */
  private ball(root: number, size: number, mayJoin: (v: number) => boolean): number[] {
    return this.grow(root, size, mayJoin, (waiting) => this.random.below(Math.min(PARAMETERS.breadth, waiting.length)));
  }

  /** The order in which activity could spread from the root in round `target`: next is one that lacks little. */
  private wave(root: number, size: number, time: Int32Array, target: number): number[] {
    const isWaiting = time.map((round) => Number(round >= target));
    const lack = (v: number): number => deficitIn(this.subject.network, isWaiting, v) * (1 + this.random.next());
    const readiest = (waiting: readonly number[], newest: number): number => {
      isWaiting[newest] = 0;
      const lacks = waiting.map(lack);
      return lacks.reduce((least, own, i) => (own < lacks[least] ? i : least), 0);
    };
    return this.grow(root, size, (v) => time[v] >= target, readiest);
  }

  /** Grows a connected group. `choose` gives the position of the next member among the group's neighbours. */
  private grow(
    root: number,
    size: number,
    mayJoin: (v: number) => boolean,
    choose: (waiting: readonly number[], newest: number) => number,
  ): number[] {
    const group = [root];
    const seen = new Set(group);
    const waiting: number[] = [];
    while (group.length < size) {
      const newest = group[group.length - 1];
      for (const v of this.neighbours[newest]) {
        if (!seen.has(v) && mayJoin(v)) waiting.push(v);
        seen.add(v);
      }
      if (waiting.length === 0) break;
      group.push(...waiting.splice(choose(waiting, newest), 1));
    }
    return group;
  }
}
