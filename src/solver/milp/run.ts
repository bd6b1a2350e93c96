import { Random } from "../../util/random.js";
import type { Backend } from "../engines/backends/backend.js";
import { SubsolverContext } from "../subsolver/context.js";
import type { Incumbent } from "../subsolver/incumbent.js";
import { type MilpEnding, solveFormulation } from "./cutting-planes.js";
import { CATALOGUE } from "./formulations/catalogue.js";
import type { FormulationName } from "./formulations/formulation.js";
import { isOneRound, roundsFormulation } from "./formulations/rounds.js";
import { growHorizon, paysToGrow } from "./growing-horizon.js";

export type { MilpEnding };

export interface MilpOptions {
  readonly seed: number;
  readonly secondsLeft: () => number;
  /** Told when the backend fails, or when one of its bounds or claims is discarded. Each message comes once. */
  readonly warn?: (message: string) => void;
}

/** Solves one formulation on one backend, and posts each solution and bound to the incumbent as it appears. */
export async function runMilp(
  incumbent: Incumbent,
  name: FormulationName,
  backend: Backend,
  options: MilpOptions,
): Promise<MilpEnding> {
  const { limits, build } = CATALOGUE[name];
  const context = SubsolverContext.within(limits(incumbent.task), incumbent, `${name} on ${backend.name}`);
  if (incumbent.task.network.size === 0) {
    context.offer(new Int32Array(0));
    return "finished";
  }
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) options.warn?.(message);
    warned.add(message);
  };
  const [setting, random] = [{ context, backend, warn }, new Random(options.seed)];
  if (name === "rounds" && paysToGrow(incumbent)) return growHorizon(setting, random, options.secondsLeft);
  // HiGHS's own cuts tighten covering rows, and do so sooner without ours.
  const isLean = name === "rounds" && backend.name === "highs" && isOneRound(incumbent.task);
  const formulation = isLean ? roundsFormulation(context, 1, false) : build(context, random);
  return solveFormulation(setting, formulation, options.secondsLeft);
}
