import { applies } from "../instance/validity.js";
import { conditionedJobs } from "./conditioned-jobs.js";
import type { Context, Job } from "./job.js";
import { plainJobs } from "./plain-jobs.js";

/** The methods that one lane runs on one part. Lane 1 proves, the others search, and a lone lane does both. */
export function jobsFor(context: Context, lane: number): Job[] {
  const { incumbent, settings } = context;
  const jobs = applies("presolve", incumbent.task) ? plainJobs(context) : conditionedJobs(context);
  if (settings.method === "heuristic") return jobs.filter((job) => job.heuristic);
  if (settings.threads === 1) return jobs;
  return jobs.filter((job) => (job.heuristic ? lane !== 1 : lane === (job.withHeuristics ? 0 : 1)));
}
