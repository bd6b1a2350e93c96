// The flags of every command that runs the portfolio.
import type { SolveOptions } from "../solver/portfolio/options.js";
import { PROBLEM, TEXT } from "./flags.js";
import { seconds, wholeNumber } from "./values.js";

export interface SearchArguments extends Pick<SolveOptions, "problem"> {
  readonly "time-limit"?: string;
  readonly threads?: string;
  readonly seed?: string;
}

export const SEARCHING = {
  problem: { ...PROBLEM, default: "tssw" },
  "time-limit": { ...TEXT, describe: "Wall seconds for each file, or inf", defaultDescription: "60" },
  threads: { ...TEXT, describe: "Worker threads", defaultDescription: "cores, up to 4" },
  seed: { ...TEXT, describe: "Seed of the random searches", defaultDescription: "0" },
} as const;

export function searchOptionsOf(
  argv: SearchArguments,
): Pick<SolveOptions, "problem" | "timeLimit" | "threads" | "seed"> {
  return {
    problem: argv.problem,
    timeLimit: seconds(argv["time-limit"], "--time-limit"),
    threads: wholeNumber(argv.threads, "--threads"),
    seed: wholeNumber(argv.seed, "--seed"),
  };
}
