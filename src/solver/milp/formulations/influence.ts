import { leastCount } from "../../../instance/goal.js";
import { opposites } from "../../../instance/opposites.js";
import { fullPayment, fullPrice } from "../../../instance/price.js";
import { isConditioned } from "../../../instance/task.js";
import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import type { Term } from "../../engines/model.js";
import { CascadeModel, type Meaning } from "../cascade-model.js";
import { type InfluenceColumns, InfluenceSeparator } from "../cuts/influence-rows.js";
import type { Formulation, Separating, Subject } from "./formulation.js";
import { seedByMass } from "./forts.js";
import { addPrecedences } from "./precedence.js";

const PARAMETERS = {
  /** The most arc variables, over all rounds. */
  maxArcColumns: 250_000,
  /** The most rounds that get their own variables, and the most coefficients that those may take. */
  maxLayers: 6,
  maxLayeredEntries: 5_000_000,
  /** The ticks of writing down one coefficient. */
  termTicks: 300,
} as const;

/**
 * A linear program that every solution satisfies under any conditions, at the same objective. It is not exact. For TSSW
 * without conditions it has fewer columns, its rows can be certified, and its points can be rounded to solutions.
 */
export function* influenceFormulation(
  subject: Subject,
  random: Random,
): Work<Pick<Separating, "model" | "separate"> & Partial<Formulation>> {
  const { task, network } = subject;
  const model = new CascadeModel();
  const isPlain = task.problem === "tssw" && !isConditioned(task);
  const columns = isPlain ? addPrecedences(model, subject) : yield* new InfluenceModel(model, subject).build();
  const separator = new InfluenceSeparator(subject, columns, random);
  return {
    model,
    separate: (point) => separator.violated(point),
    schedule: isPlain ? (point) => seedByMass(network, point) : undefined,
  };
}

/**
 * A short deadline has a layer of `follows` for each round. Otherwise there is one layer, which relies on itself.
 * Unless the graph is too large, each layer also has a variable for each arc: its head has followed and relied on it.
 */
class InfluenceModel {
  private readonly starts: number[] = [];
  private readonly share: number[] = [];
  private readonly layers: number[][] = [];
  private readonly layered: boolean;
  private readonly layerCount: number;

  constructor(
    private readonly model: CascadeModel,
    private readonly subject: Subject,
  ) {
    const { deadline = Infinity } = subject.task;
    const { size, in: incoming } = subject.network;
    this.layered =
      deadline <= PARAMETERS.maxLayers &&
      deadline * (5 * size + incoming.vertex.length) <= PARAMETERS.maxLayeredEntries;
    this.layerCount = this.layered ? Math.max(1, deadline) : 1;
  }

  private get follows(): number[] {
    return this.layers[this.layerCount - 1];
  }

  *build(): Work<InfluenceColumns> {
    const { size, in: incoming } = this.subject.network;
    this.addColumns();
    this.addGoal();
    yield PARAMETERS.termTicks * size * (4 + this.layerCount);
    const withArcs = incoming.vertex.length * this.layerCount <= PARAMETERS.maxArcColumns;
    const reverse = withArcs ? opposites(this.subject.network) : undefined;
    let earlierArcs: number[] | undefined;
    for (let layer = 0; layer < this.layerCount; layer++) {
      const arcs = withArcs ? this.addArcColumns(layer) : undefined;
      for (let v = 0; v < size; v++) {
        if (arcs && reverse) this.addArcRows(v, layer, arcs, earlierArcs, reverse);
        if (arcs || this.layered) this.addThresholdRow(v, layer, arcs);
        yield PARAMETERS.termTicks * (3 + (withArcs ? 8 : 2) * (incoming.start[v + 1] - incoming.start[v]));
      }
      earlierArcs = arcs;
    }
    return { starts: this.starts, follows: this.follows, share: this.share, before: earlierArcs };
  }

  /** The round that a layer stands for, or none for a single layer that relies on itself. */
  private roundOf(layer: number): number | undefined {
    return this.layered ? Math.min(layer + 1, this.subject.task.deadline ?? 0) : undefined;
  }

  private addArcColumns(layer: number): number[] {
    const { start, vertex } = this.subject.network.in;
    const round = this.roundOf(layer);
    let target = 0;
    return Array.from(vertex, (source, a) => {
      while (start[target + 1] <= a) target++;
      return this.model.continuous({ kind: "arc", source, target, round }, {});
    });
  }

  private price(v: number): number {
    const { task, network } = this.subject;
    return fullPrice(task.problem, network, v);
  }

  /** Under a budget the objective is the number of vertices, less one for each that starts or follows. */
  private addColumns(): void {
    const { task, network, budget } = this.subject;
    const [required, forbidden] = [new Set(task.required), new Set(task.forbidden)];
    const reward = budget === undefined ? 0 : -1;
    for (let layer = 0; layer < this.layerCount; layer++) this.layers.push([]);
    for (let v = 0; v < network.size; v++) {
      const cost = budget === undefined ? this.price(v) : 0;
      const barred = forbidden.has(v) && fullPayment(task.problem, network, v) > 0;
      this.starts.push(
        this.model.continuous(
          { kind: "seed", vertex: v },
          { cost: cost + reward, lower: Number(required.has(v)), upper: Number(!barred) },
        ),
      );
      if (task.problem === "otvw")
        this.share.push(this.model.continuous({ kind: "incentive", vertex: v }, { cost, upper: Number(!barred) }));
      for (const [index, layer] of this.layers.entries()) {
        const round = this.roundOf(index);
        const meaning: Meaning =
          round === undefined ? { kind: "active", vertex: v } : { kind: "round", vertex: v, round };
        const range = { cost: layer === this.follows ? reward : 0, upper: Number(task.deadline !== 0) };
        layer.push(this.model.continuous(meaning, range));
      }
    }
    if (budget !== undefined) this.model.continuous({ kind: "constant" }, { cost: network.size, lower: 1 });
  }

  private addGoal(): void {
    const { model, starts, share, follows } = this;
    const { task, network, budget } = this.subject;
    for (let v = 0; v < network.size; v++) {
      const inactive = sumOf([starts[v], follows[v]], -1);
      if (leastCount(task.goal) === network.size) model.exactly(inactive, -1);
      else model.atLeast(inactive, -1);
    }
    if (budget !== undefined) {
      const spending = [starts, share].flatMap((columns) => columns.map((j, v): Term => [j, -this.price(v)]));
      model.atLeast(spending, -budget);
    } else if (leastCount(task.goal) < network.size)
      model.atLeast(sumOf([...starts, ...follows], 1), leastCount(task.goal));
  }

  /** The columns that add up to "u is active in time to help in this layer". */
  private helps(u: number, layer: number): number[] {
    if (!this.layered) return [this.starts[u], this.follows[u]];
    return layer === 0 ? [this.starts[u]] : [this.starts[u], this.layers[layer - 1][u]];
  }

  /** A follower gets its threshold from its share and its arcs, and stays a follower. */
  private addThresholdRow(v: number, layer: number, arcs: number[] | undefined): void {
    const { start, vertex, weight } = this.subject.network.in;
    const threshold = this.subject.network.threshold[v];
    const follows = this.layers[layer][v];
    const terms: Term[] = [[follows, -threshold]];
    if (this.share.length > 0) terms.push([this.share[v], threshold]);
    for (let a = start[v]; a < start[v + 1]; a++) {
      terms.push(...sumOf(arcs ? [arcs[a]] : this.helps(vertex[a], layer), Math.min(weight[a], threshold)));
    }
    if (threshold > 0) this.model.atLeast(terms, 0);
    if (layer > 0) this.addAtMost([this.layers[layer - 1][v]], [follows]);
  }

  /** Only a follower relies on an arc, and only if the tail was active before, without relying on the arc back. */
  private addArcRows(
    v: number,
    layer: number,
    arcs: number[],
    earlier: number[] | undefined,
    reverse: Int32Array,
  ): void {
    const { start, vertex } = this.subject.network.in;
    for (let a = start[v]; a < start[v + 1]; a++) {
      const withBack = (columns: number[] | undefined): number[] =>
        columns && reverse[a] >= 0 ? [arcs[a], columns[reverse[a]]] : [arcs[a]];
      const u = vertex[a];
      this.addAtMost([arcs[a]], [this.layers[layer][v]]);
      if (this.layered) this.addAtMost(withBack(earlier), this.helps(u, layer));
      if (layer === this.layerCount - 1) this.addAtMost(withBack(arcs), [this.starts[u], this.follows[u]]);
    }
  }

  private addAtMost(smaller: number[], larger: number[]): void {
    const columns = [...smaller, ...larger];
    this.model.rows.push({ columns, values: columns.map((_, k) => (k < smaller.length ? -1 : 1)), bound: 0 });
  }
}

function sumOf(columns: readonly number[], coefficient: number): Term[] {
  return columns.map((column) => [column, coefficient]);
}
