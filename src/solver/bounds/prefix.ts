import { neighbourhoods } from "../../instance/neighbourhoods.js";
import type { FastNetwork } from "../../instance/scaling.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import { type Balance, type SignForm, VectorProgram } from "../engines/sdp/semidefinite.js";

/** The quadratic form is this many times a prefix's price, which keeps its terms whole. */
const SCALE = 8;

const PARAMETERS = {
  /** The penalty on imbalance, against the ties of an average member of the core. */
  stiffness: 4,
  /**
   * Each core is this share of the core before it. Cores stop shrinking once their estimate is below this share of the
   * best.
   */
  shrink: 0.6,
} as const;

/**
 * A bound for OTVW from the first vertices of an order. Only they help each other, and each pair in one direction only,
 * so a prefix A costs at least q(A) = Σ cost · threshold over A, less the greater saving of each pair in A. On a dense
 * graph that is about half the weight that leaves A. For any core of vertices and any count, some prefix holds exactly
 * that many of the core. So the least q among such sets is a bound, and a semidefinite program bounds that in turn.
 * The prefix exists in any solution that leaves out no more vertices than the rest of the core.
 */
export class PrefixProgram {
  /** How many vertices may stay out without voiding the bound. */
  spare = 0;
  private readonly form: SignForm;
  /** For each vertex, `price` is its full price, and `ties` the sum of the savings of its pairs. */
  private readonly price: Float64Array;
  private readonly ties: Float64Array;
  private best: VectorProgram | undefined;

  /**
   * Builds q as a quadratic form in signs x, one for each vertex and a last one for reference. Vertex v is in A if its
   * sign equals the last, so [v ∈ A] = (1 + x(v) · x(last)) / 2.
   */
  constructor(network: FastNetwork) {
    const { size, threshold, cost } = network;
    const pairs = neighbourhoods(network);
    const saving = (v: number, weight: number): number => cost[v] * Math.min(weight, threshold[v]);
    const entries = pairs.vertex.length + 2 * size;
    const matrix = {
      start: new Int32Array(size + 2),
      column: new Int32Array(entries),
      value: new Float64Array(entries),
    };
    const lastRow = entries - size;
    this.price = threshold.map((value, v) => value * cost[v]);
    this.ties = new Float64Array(size);
    let [constant, magnitude, end] = [0, 0, 0];
    for (let v = 0; v < size; v++) {
      for (let a = pairs.start[v]; a < pairs.start[v + 1]; a++, end++) {
        const tie = Math.max(saving(v, pairs.received[a]), saving(pairs.vertex[a], pairs.given[a]));
        this.ties[v] += tie;
        matrix.column[end] = pairs.vertex[a];
        matrix.value[end] = -tie;
      }
      matrix.column[end] = size;
      matrix.column[lastRow + v] = v;
      matrix.value[end++] = matrix.value[lastRow + v] = 2 * this.price[v] - this.ties[v];
      matrix.start[v + 1] = end;
      constant += 4 * this.price[v] - this.ties[v];
      magnitude += 8 * this.price[v] + 4 * this.ties[v];
    }
    matrix.start[size + 1] = entries;
    this.form = { constant, matrix, magnitude };
  }

  /**
   * Tries ever smaller cores of the most tied vertices, each with a prefix that leaves out at least `spare` of the
   * core. Returns roughly what `prove` will give for the best core.
   */
  *estimate(random: Random, spare = 0): Work<number> {
    const ranked = [...this.ties.keys()].sort((u, v) => this.ties[v] - this.ties[u]);
    let highest = 0;
    for (let size = ranked.length; size >= 2 && size > spare; size = 2 * Math.floor((PARAMETERS.shrink * size) / 2)) {
      const core = ranked.slice(0, size);
      const count = Math.min(this.dearestCount(core), size - spare);
      const program = new VectorProgram(this.form, this.balanceOf(core, count), random);
      const value = yield* program.estimate();
      if (value <= PARAMETERS.shrink * highest) break;
      if (value > highest) [highest, this.best, this.spare] = [value, program, size - count];
    }
    return highest / SCALE;
  }

  /** A whole number that no solution costs less than. Call `estimate` first. */
  *prove(): Work<number> {
    return this.best ? Math.max(0, Math.ceil((yield* this.best.prove()) / SCALE)) : 0;
  }

  /** How many vertices of the core a prefix of a random order holds when that prefix is dearest. */
  private dearestCount(core: readonly number[]): number {
    const price = core.reduce((total, v) => total + this.price[v], 0);
    const ties = core.reduce((total, v) => total + this.ties[v], 0);
    return Math.round(core.length * (price < ties ? price / ties : 1));
  }

  private balanceOf(core: readonly number[], count: number): Balance {
    const ties = core.reduce((total, v) => total + this.ties[v], 0);
    const normal = new Float64Array(this.price.length + 1);
    for (const v of core) normal[v] = 1;
    normal[this.price.length] = core.length - 2 * count;
    return { normal, penalty: (PARAMETERS.stiffness * ties) / core.length ** 2 };
  }
}
