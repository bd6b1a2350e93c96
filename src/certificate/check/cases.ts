import { min } from "../../util/integers.js";
import { CERTIFICATE_LIMITS, demand, Flaw, list, position, positive, whole, withinLimit } from "./fields.js";
import { ONE, type Row } from "./rows.js";
import type { Option, Variables } from "./variables.js";

/** Refutes every solution that costs less than a claim, case by case, with weighted sums of rows (Lagrangian duality). */
export class Cases {
  private readonly rows: Row[] = [];
  private terms = 0;
  /** The options that the present case has ruled out, in the order in which it did so. */
  private readonly closed: Option[] = [];
  /**
   * The cases still to come. Each keeps the first `kept` options of `closed` ruled out, and rules out `excluded` too.
   */
  private readonly waiting: { readonly kept: number; readonly excluded: readonly Option[] }[] = [];

  constructor(
    readonly variables: Variables,
    private readonly claim: bigint,
  ) {}

  add(row: Row): void {
    this.terms += 1 + row.options.length;
    withinLimit(this.terms, CERTIFICATE_LIMITS.terms, "terms in the rows of a claim");
    this.rows.push(row);
  }

  /** Splits the present case by a question. The solutions that answer yes come first, and those that answer no wait. */
  branch(question: readonly unknown[]): void {
    const [yes, no] = this.answers(question);
    this.waiting.push({ kept: this.closed.length, excluded: yes });
    this.close(no);
  }

  /** Refutes the present case by a weighted sum of rows. Returns whether no case is left. */
  refute(fields: readonly unknown[]): boolean {
    const room = this.room(fields);
    demand(room === undefined || room < 0n, "the sum stays below the claim");
    const next = this.waiting.pop();
    if (!next) return true;
    for (const option of this.closed.splice(next.kept)) option.isOpen = true;
    this.close(next.excluded);
    return false;
  }

  /** Rules out each option with which a sum would reach the claim (reduced-cost fixing). */
  narrow(fields: readonly unknown[]): void {
    const room = this.room(fields);
    if (room === undefined) return;
    for (const { options, isRange } of this.variables.all) {
      const least = leastValue(options) as bigint;
      if (!isRange) this.close(options.filter(({ value }) => value - least > room));
    }
  }

  /**
   * A solution costs at least its price plus the weighted amounts by which it misses the rows, since those amounts are
   * not positive. This total is least when each variable takes its best option. Returns how far the total may rise
   * above that least value in a solution that costs less than the claim, or undefined if the case has no solution at
   * all.
   */
  private room([divisor, indices, multipliers]: readonly unknown[]): bigint | undefined {
    const unit = ONE * positive(divisor);
    const [rows, weights] = [list(indices), list(multipliers)];
    demand(rows.length === weights.length && rows.length <= this.rows.length, "it needs one multiplier for each row");
    let room = (this.claim - 1n) * unit;
    for (const { options } of this.variables.all) for (const option of options) option.value = option.price * unit;
    for (const [i, index] of rows.entries()) {
      const { least, options, coefficients } = this.rows[position(index, this.rows.length, "row")];
      demand(i === 0 || (rows[i - 1] as number) < (index as number), "its rows are not in rising order");
      const weight = whole(weights[i]);
      room -= weight * least;
      for (let k = 0; k < options.length; k++) options[k].value -= weight * coefficients[k];
    }
    for (const { options } of this.variables.all) {
      const least = leastValue(options);
      if (least === undefined) return undefined;
      room -= least;
    }
    return room;
  }

  private answers([kind, vertex, other]: readonly unknown[]): [yes: Option[], no: Option[]] {
    const { variables } = this;
    const v = variables.graph.vertex(vertex);
    const by = (holds: (option: Option) => boolean): [Option[], Option[]] => [
      variables.where(v, holds),
      variables.where(v, (option) => !holds(option)),
    ];
    if (kind === "paid") {
      demand(!variables.all[v].isRange, "an incentive of any size has no cases");
      return by(({ amount }) => amount >= whole(other));
    }
    const u = variables.graph.vertex(other);
    demand(u !== v, "a pair needs two different vertices");
    if (kind === "after") return [[variables.before(u, v)], [variables.before(v, u)]];
    if (kind === "relies" && variables.choosing.has(v)) return by(({ sources }) => sources.includes(u));
    throw new Flaw("it asks no question that the vertex has an answer to");
  }

  private close(options: readonly Option[]): void {
    for (const option of options) {
      if (option.isOpen) this.closed.push(option);
      option.isOpen = false;
    }
  }
}

function leastValue(options: readonly Option[]): bigint | undefined {
  let least: bigint | undefined;
  for (const { isOpen, value } of options) if (isOpen) least = min(least ?? value, value);
  return least;
}
