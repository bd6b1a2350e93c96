// The jobs of a plan, which every thread lists alike, and the threads that they are first dealt to.
import type { ScaledTask } from "../../instance/scaled-task.js";
import { SubsolverContext } from "../subsolver/context.js";
import { featuresOf, isSupported } from "../subsolver/features.js";
import type { Preferences } from "../subsolver/subsolver.js";
import { type Row, situationOf, valueIn } from "./table.js";
import type { ScheduledPart } from "./urgency.js";

/** One subsolver on one part, with the entries of its row worked out. */
export interface Job {
  readonly row: Row;
  readonly part: ScheduledPart;
  readonly scaled: ScaledTask;
  readonly share: number;
  readonly patience: number;
  readonly delay: number;
  readonly certifies: boolean;
  readonly refines: boolean;
}

export function jobsOf(part: ScheduledPart, table: readonly Row[], preferences: Preferences): Job[] {
  const { incumbent } = part;
  const context = new SubsolverContext(incumbent, "");
  const [features, situation] = [featuresOf(incumbent.task), situationOf(context, preferences)];
  return table
    .filter(({ subsolver, where = true }) => isSupported(features, subsolver) && valueIn(situation, where))
    .map((row) => ({
      row,
      part,
      scaled: context.scaled,
      share: valueIn(situation, row.share),
      patience: valueIn(situation, row.patience),
      delay: valueIn(situation, row.delay ?? 0),
      certifies: incumbent.certifying && isSupported(features, { supports: row.subsolver.certifies ?? [] }),
      refines: valueIn(situation, row.refines ?? false),
    }));
}

/**
 * The thread that each job starts on, unless a free thread takes it sooner; −1 for a job that all threads share. A job goes
 * to the thread with the least load (list scheduling). Gains in solutions and in bounds cannot be weighed against each
 * other, so the two kinds of job start on different threads, and the bounds get every thread that the heuristics leave empty.
 */
export function deal(jobs: readonly Job[], threads: number): Int32Array {
  const home = new Int32Array(jobs.length).fill(-1);
  const load = new Float64Array(threads);
  const all = [...load.keys()];
  const own = [...jobs.keys()].filter((index) => !jobs[index].row.isShared);
  const findsSolutions = (index: number): boolean =>
    jobs[index].row.besideHeuristics ?? jobs[index].row.subsolver.role === "heuristic";
  const dealTo = (indices: readonly number[], among: readonly number[]): void => {
    for (const index of indices) {
      home[index] = among.reduce((least, thread) => (load[thread] < load[least] ? thread : least));
      load[home[index]] += Math.min(jobs[index].share, 8) * jobs[index].scaled.network.size;
    }
  };
  const bounds = own.filter((index) => !findsSolutions(index));
  dealTo(
    own.filter(findsSolutions),
    all.filter((thread) => thread % 2 === 0 || bounds.length === 0),
  );
  dealTo(
    bounds,
    all.filter((thread) => load[thread] === 0 || threads === 1),
  );
  return home;
}
