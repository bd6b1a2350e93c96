import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import { type Simulation, simulate } from "../../instance/spread/simulate.js";
import type { SolutionInput } from "../../instance/spread/solution.js";
import { InputError, NotApplicableError, quote } from "../../util/errors.js";
import { tabulate } from "../../util/integers.js";
import { type ReplayedSolution, replayed } from "../polynomial/result.js";

/** An instance made from another, with the way back. */
export interface Reduction {
  readonly instance: Instance;
  /** The optimum of `instance` less the optimum of the original. */
  readonly offset: Fraction;
  /**
   * Turns a solution of `instance` into one of the original that costs at least `offset` less, so an optimal one stays
   * optimal. It is replayed. Throws `InputError` if the given one leaves vertices inactive.
   */
  readonly mapBack: (solution: SolutionInput) => ReplayedSolution;
}

/** Replays a solution of the reduced instance, and refuses one that leaves vertices inactive. */
export function fullRun(reduced: Instance, solution: SolutionInput): Simulation {
  const run = simulate(reduced, solution);
  if (run.inactive.length === 0) return run;
  throw new InputError(
    `the solution activates ${run.active} of the reduced instance's ${reduced.ids.length} vertices and leaves ` +
      `${quote(run.inactive[0])} inactive; only one that activates all can be mapped back`,
  );
}

/** The map back of a reduction that holds for TSSW alone. `keep` chooses the original's seeds from the reduced ones. */
export function seedsBack(
  original: Instance,
  reduced: Instance,
  name: string,
  keep: (seeds: number[]) => number[] = (seeds) => seeds,
): Reduction["mapBack"] {
  return (solution) => {
    if (solution?.incentives)
      throw new NotApplicableError(`${name} keeps target sets, not incentives; solve it as tssw`);
    const { seeds = [] } = fullRun(reduced, solution);
    const kept = new Set(keep(seeds.map((id) => reduced.indexOf(id))));
    return replayed(
      original,
      "tssw",
      tabulate(original.ids.length, (v) => BigInt(kept.has(v))),
      `${name}, mapped back`,
    );
  };
}
