import type { Work } from "../../util/work.js";
import type { Row } from "../engines/model.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Formulation } from "./formulations/formulation.js";

/** The ticks that it takes to round a point to a solution and replay that solution. */
const ROUNDING_TICKS = { perArc: 100, perVertex: 1000 } as const;

/** What solving a linear program gave. Without a point, row generation ends. */
export interface Solved {
  readonly bound: number;
  readonly point?: Float64Array;
}

/** A linear program in some solver, as the cutting-plane loop sees it. */
export interface Relaxation<Result extends Solved> {
  /** Solves the program with the rows so far, and posts whatever that proves. */
  solve(): Work<Result>;
  /** Whether the caller has no use for more rows. */
  isDone(bound: number, point: Float64Array): boolean;
  add(rows: readonly Row[]): void;
  /** The solver only approaches the optimum, so its next point may violate rows although this one violates none. */
  readonly isApproximate?: boolean;
}

/**
 * The cutting-plane loop: solve the relaxation, round its point to a solution if the formulation can, add the rows
 * that the point violates, and repeat. Returns the last result.
 */
export function* generateRows<Result extends Solved>(
  context: SubsolverContext,
  { schedule, separate }: Partial<Formulation>,
  relaxation: Relaxation<Result>,
): Work<Result> {
  const { size, in: arcs } = context.network;
  for (;;) {
    const solved = yield* relaxation.solve();
    const { bound, point } = solved;
    if (!point || !separate) return solved;
    if (schedule) {
      context.offer(schedule(point));
      yield ROUNDING_TICKS.perArc * arcs.vertex.length + ROUNDING_TICKS.perVertex * size;
    }
    if (relaxation.isDone(bound, point)) return solved;
    const rows = yield* separate(point);
    if (rows.length === 0 && !relaxation.isApproximate) return solved;
    relaxation.add(rows);
  }
}

/** Detects tailing off: the last `rounds` rounds of rows have together raised the best bound by too little. */
export class TailingOff {
  /** The best bound up to each round. */
  private readonly bounds: number[] = [];

  constructor(
    private readonly rounds: number,
    private readonly leastRise: (earlier: number, latest: number) => number,
  ) {}

  /** Records the bound of one more round. */
  isReachedAt(bound: number): boolean {
    const latest = Math.max(bound, this.bounds.at(-1) ?? -Infinity);
    const earlier = this.bounds.at(-this.rounds);
    this.bounds.push(latest);
    return earlier !== undefined && latest - earlier < this.leastRise(earlier, latest);
  }
}
