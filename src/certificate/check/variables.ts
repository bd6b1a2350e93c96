import { sum } from "../../util/integers.js";
import { CERTIFICATE_LIMITS, withinLimit } from "./fields.js";
import type { Graph, Level } from "./graph.js";

/** One value of a variable. A solution takes exactly one option of each. */
export interface Option extends Level {
  /** For a vertex with choices: the in-neighbours that it relies on. */
  readonly sources: readonly number[];
  /** Whether the present case still allows it. */
  isOpen: boolean;
  /** The option's term in the present sum: its weighted price, less its weighted coefficients. */
  value: bigint;
}

export interface Variable {
  readonly options: readonly Option[];
  /**
   * Whether it is an incentive of any size, whose two options are the ends of its range. Every row is linear in the
   * incentive, so a sum is least at one of the ends. But neither end can be ruled out.
   */
  readonly isRange: boolean;
}

/** The variables that rows refer to: one for each vertex's payment, and one for the order of any two vertices. */
export class Variables {
  readonly all: Variable[];
  private readonly orders = new Map<number, Variable>();
  private count = 0;

  /** Each vertex of `choosing` has an option for each minimal set of in-neighbours that lowers its payment. */
  constructor(
    readonly graph: Graph,
    readonly choosing: ReadonlySet<number>,
  ) {
    this.all = graph.threshold.map((_, v) => {
      if (choosing.has(v)) return this.variable(choicesOf(graph, v), false);
      return this.variable(
        [NOTHING, ...graph.levels(v)].map((level) => option(level)),
        graph.isLinear(v),
      );
    });
  }

  /** The options of a vertex that pass a test. */
  where(v: number, holds: (option: Option) => boolean): Option[] {
    return this.all[v].options.filter(holds);
  }

  /** The option that `u` comes before `v`, which must be another vertex. */
  before(u: number, v: number): Option {
    const key = Math.min(u, v) * this.graph.size + Math.max(u, v);
    let order = this.orders.get(key);
    if (!order) {
      order = this.variable([option(NOTHING), option(NOTHING)], false);
      this.orders.set(key, order);
      this.all.push(order);
    }
    return order.options[u < v ? 0 : 1];
  }

  private variable(options: Option[], isRange: boolean): Variable {
    this.count += options.length;
    withinLimit(this.count, CERTIFICATE_LIMITS.options, "options in a claim");
    return { options, isRange };
  }
}

const NOTHING: Level = { amount: 0n, price: 0n };

function option({ amount, price }: Level, sources: readonly number[] = []): Option {
  return { amount, price, sources, isOpen: true, value: 0n };
}

/**
 * The options of a choosing vertex. Taking its earlier in-neighbours heaviest first, it relies on as few as bring its
 * payment as low as all of them would.
 */
function choicesOf(graph: Graph, v: number): Option[] {
  const arcs = graph.arcsInto(v).sort(([, a], [, b]) => (a < b ? 1 : a > b ? -1 : 0));
  withinLimit(arcs.length, CERTIFICATE_LIMITS.choices, "arcs into a vertex with choices");
  const amountFor = (deficit: bigint): bigint => graph.payment(v, deficit)?.amount ?? graph.threshold[v] + 1n;
  const choices: Option[] = [];
  const extend = (sources: number[], next: number, deficit: bigint, available: bigint, before: bigint): void => {
    const amount = amountFor(deficit);
    if (amount < before) choices.push(option(graph.payment(v, deficit) as Level, sources));
    withinLimit(choices.length, CERTIFICATE_LIMITS.choices, "choices for a vertex");
    for (let i = next, left = available; i < arcs.length && amountFor(deficit - left) < amount; i++) {
      left -= arcs[i][1];
      extend([...sources, arcs[i][0]], i + 1, deficit - arcs[i][1], left, amount);
    }
  };
  extend([], 0, graph.threshold[v], sum(arcs.map(([, w]) => w)), graph.threshold[v] + 1n);
  return choices;
}
