import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import { hasCholesky, rowStart } from "./cholesky.js";

/** Compressed sparse rows: the entries of row i are at the positions from `start[i]` up to `start[i + 1]`. */
export interface SparseMatrix {
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

/** The function `constant` + xᵀQx of signs x. Q is symmetric, with a zero diagonal. */
export interface SignForm {
  readonly constant: number;
  readonly matrix: SparseMatrix;
  /** At least the sum of the sizes of all terms that went into the constant and the matrix. */
  readonly magnitude: number;
}

/** The condition `normal` · x = 0, in whole numbers, and the weight of its square as a penalty. */
export interface Balance {
  readonly normal: Float64Array;
  readonly penalty: number;
}

const PARAMETERS = {
  /** The length of each vector, a multiple of four. */
  rank: 8,
  /** How far a vector is turned past its best direction. */
  momentum: 0.8,
  /** Sweeps end after this many, or when one gains less than the tolerance's share of the form's magnitude. */
  maxSweeps: 400,
  tolerance: { estimate: 2e-6, proof: 2e-8 },
  /** The shares by which the diagonal is raised, in turn. A failure is dear, so a matrix above `large` skips two. */
  shifts: [1e-5, 1e-4, 1e-3, 4e-3, 2e-2],
  large: 1000,
} as const;

const RANK = PARAMETERS.rank;

/**
 * The semidefinite relaxation of a form's minimum under a balance: each sign becomes a unit vector. It is solved in
 * Burer and Monteiro's low-rank form, by the mixing method's coordinate descent.
 */
export class VectorProgram {
  private readonly size: number;
  private readonly vectors: Float64Array;
  /** Σ normal(i) · vector(i). */
  private readonly imbalance = new Float64Array(RANK);
  private readonly pull = new Float64Array(RANK);

  constructor(
    private readonly form: SignForm,
    private readonly balance: Balance,
    random: Random,
  ) {
    this.size = balance.normal.length;
    this.vectors = new Float64Array(this.size * RANK);
    for (let i = 0; i < this.size; i++) {
      for (let k = 0; k < RANK; k++) this.pull[k] = random.next() - 0.5;
      this.point(i);
    }
  }

  /** An estimate of what `prove` will give, which is not itself a bound. */
  *estimate(): Work<number> {
    yield* this.descend(PARAMETERS.tolerance.estimate);
    let total = this.form.constant + this.balance.penalty * dot(this.imbalance, this.imbalance, 0);
    for (let i = 0; i < this.size; i++) {
      this.gather(i, 0);
      total += dot(this.pull, this.vectors, i * RANK);
    }
    return total;
  }

  /**
   * A lower bound for all balanced signs. If A = Q + penalty · ggᵀ + diag(y) has a Cholesky factor, it is positive
   * definite, so xᵀQx ≥ −Σy wherever g · x = 0. The vectors only suggest y. A factor found in floating point is exact for
   * a matrix within (n + 1) · 2⁻⁵³ · √(AᵢᵢAⱼⱼ) of A in each entry, to first order, which the margin covers.
   */
  *prove(): Work<number> {
    const { form, balance, size } = this;
    yield* this.descend(PARAMETERS.tolerance.proof);
    const tight = new Float64Array(size).map((_, i) => {
      this.gather(i, balance.penalty);
      return Math.sqrt(dot(this.pull, this.pull, 0));
    });
    const mean = tight.reduce((total, value) => total + value, 1) / size;
    const triangle = new Float64Array(rowStart(size));
    for (const shift of PARAMETERS.shifts.slice(size > PARAMETERS.large ? 2 : 0)) {
      const diagonal = tight.map((value) => value + shift * (value + mean));
      this.fill(triangle, diagonal);
      if (!(yield* hasCholesky(triangle, size))) continue;
      const trace = diagonal.reduce((total, value) => total + value, 0);
      const penaltyTrace = balance.penalty * balance.normal.reduce((total, value) => total + value * value, 0);
      const margin = 4 * (size + 2) * size * Number.EPSILON * (trace + penaltyTrace + form.magnitude);
      return form.constant - trace + penaltyTrace - margin;
    }
    return -Infinity;
  }

  private *descend(tolerance: number): Work {
    const { form, size } = this;
    for (let sweep = 0, slack = Infinity; sweep < PARAMETERS.maxSweeps && slack > tolerance * form.magnitude; sweep++) {
      slack = this.sweep();
      yield RANK * (form.matrix.column.length + 16 * size);
    }
  }

  /** Turns each vector in turn against the pull of the others, and a little past that. Returns how far off they were. */
  private sweep(): number {
    const { pull, vectors } = this;
    const { momentum } = PARAMETERS;
    let slack = 0;
    for (let i = 0; i < this.size; i++) {
      this.gather(i, this.balance.penalty);
      const strength = Math.sqrt(dot(pull, pull, 0));
      if (strength === 0) continue;
      slack += strength + dot(pull, vectors, i * RANK);
      const scale = -(1 + momentum) / strength;
      for (let k = 0; k < RANK; k++) pull[k] = scale * pull[k] - momentum * vectors[i * RANK + k];
      this.point(i);
    }
    return slack;
  }

  /** Sets `pull` to the sum of the other vectors, weighted by row i of Q + penalty · ggᵀ. */
  private gather(i: number, penalty: number): void {
    const { pull, vectors, imbalance } = this;
    const { start, column, value } = this.form.matrix;
    const own = this.balance.normal[i];
    for (let k = 0; k < RANK; k++) pull[k] = penalty * own * (imbalance[k] - own * vectors[i * RANK + k]);
    const [first, end] = [start[i], start[i + 1]];
    // Four sums at a time stay in registers.
    for (let k = 0; k < RANK; k += 4) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let at = first; at < end; at++) {
        const from = column[at] * RANK + k;
        const entry = value[at];
        a += entry * vectors[from];
        b += entry * vectors[from + 1];
        c += entry * vectors[from + 2];
        d += entry * vectors[from + 3];
      }
      pull[k] += a;
      pull[k + 1] += b;
      pull[k + 2] += c;
      pull[k + 3] += d;
    }
  }

  /** Points vector i along `pull`. */
  private point(i: number): void {
    const { pull, vectors, imbalance } = this;
    const scale = 1 / Math.sqrt(dot(pull, pull, 0));
    const own = this.balance.normal[i];
    for (let k = 0; k < RANK; k++) {
      imbalance[k] += own * (scale * pull[k] - vectors[i * RANK + k]);
      vectors[i * RANK + k] = scale * pull[k];
    }
  }

  private fill(triangle: Float64Array, diagonal: Float64Array): void {
    const { start, column, value } = this.form.matrix;
    const { normal, penalty } = this.balance;
    for (let i = 0; i < this.size; i++) {
      const row = rowStart(i);
      for (let j = 0; j < i; j++) triangle[row + j] = penalty * normal[i] * normal[j];
      for (let a = start[i]; a < start[i + 1]; a++) if (column[a] < i) triangle[row + column[a]] += value[a];
      triangle[row + i] = diagonal[i];
    }
  }
}

function dot(vector: Float64Array, others: Float64Array, from: number): number {
  let total = 0;
  for (let k = 0; k < RANK; k++) total += vector[k] * others[from + k];
  return total;
}
