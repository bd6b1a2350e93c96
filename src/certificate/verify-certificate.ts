import type { Fraction } from "fraction.js";
import { Instance } from "../instance/instance.js";
import { pose } from "../instance/pose.js";
import { type ProblemName, problemNamed } from "../instance/problem-names.js";
import { type RecordedConditions, recordedConditions } from "../instance/recorded-conditions.js";
import { type Claim, verify } from "../instance/spread/verify.js";
import {
  CONDITION_OPTIONS,
  countsVertices,
  type Problem,
  realReward,
  type SideConditions,
  type Task,
} from "../instance/task.js";
import { InputError } from "../util/errors.js";
import { type OptionNames, type OptionWarnings, withOptionWarnings } from "../util/option-names.js";
import { toFraction } from "../util/rational.js";
import { Checker } from "./check/checker.js";
import { demand, Flaw } from "./check/fields.js";
import type { Question } from "./check/header.js";
import { type CertificateSource, certificateLines } from "./file.js";

/** The question that the certificate must answer. Without a solution, what is left out is taken from the certificate. */
export interface CertificateOptions extends SideConditions {
  readonly problem?: ProblemName;
  /** A solution to compare with the bound. Its problem and its conditions apply, as in `verify`. */
  readonly solution?: Claim;
}

/** What a certificate proves, or its first bad step. */
export interface CertificateCheck extends OptionWarnings {
  /** Whether every step holds. */
  readonly valid: boolean;
  /** The first step that does not hold, as a sentence. Empty when the certificate is valid. */
  readonly violations: string[];
  /**
   * No solution costs less, or under a budget activates more. This, `problem` and `conditions` are absent unless the
   * certificate is valid.
   */
  readonly certifiedBound?: Fraction;
  readonly problem?: Problem;
  readonly conditions?: RecordedConditions;
  /** Whether the solution holds and meets the bound. */
  readonly optimal: boolean;
  /** How many lines were read. */
  readonly steps: number;
}

const OPTIONS: OptionNames<CertificateOptions> = { ...CONDITION_OPTIONS, problem: true, solution: true };

/**
 * Checks a certificate against the instance, in exact integers and with no part of the solver. A certificate that is
 * damaged, cut off or for another question resolves as not valid. Rejects with an `InputError` for a file that cannot
 * be read.
 */
export async function verifyCertificate(
  instance: Instance,
  certificate: CertificateSource,
  options: CertificateOptions = {},
): Promise<CertificateCheck> {
  if (!(instance instanceof Instance)) throw new InputError("verifyCertificate needs an instance");
  if (typeof certificate !== "string" && typeof certificate !== "object") {
    throw new InputError("give the certificate as a path, as bytes, or as an iterable of its pieces");
  }
  const { solution, problem: name, ...conditions } = options;
  const problem = name && problemNamed(name);
  const given = Object.fromEntries(Object.entries(conditions).filter(([, value]) => value !== undefined));
  const replayed = solution && verify(instance, solution, given);
  const checker = new Checker(instance);
  let [steps, place] = [0, ""];
  try {
    for await (const lines of certificateLines(certificate)) {
      for (const line of lines) {
        steps++;
        if (steps > 1 && line.trim() === "") continue;
        place = "in";
        checker.take(line);
        const { question } = checker;
        if (steps === 1 && question) {
          const asked = { ...(solution ? solution.conditions : question.conditions), ...given };
          compare(instance, question, replayed?.problem ?? problem ?? question.task.problem, asked);
        }
        place = "";
      }
    }
    const { task, conditions: own, bound, quota, priceScale } = checker.conclusion();
    const mostActive = task.budget !== undefined && bound > task.budget ? Math.max(0, quota - 1) : task.network.size;
    const certifiedBound =
      task.budget === undefined ? toFraction(bound, priceScale) : realReward(instance, task, BigInt(mostActive));
    const optimal = replayed?.valid === true && replayed.objective.equals(certifiedBound);
    const answer = { certifiedBound, problem: task.problem, conditions: recordedConditions(own), optimal, steps };
    return withOptionWarnings({ valid: true, violations: [], ...answer }, options, OPTIONS);
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    const step = place ? `step ${steps} (${checker.kind})` : `step ${steps + 1}`;
    const violations = [`the certificate fails at ${step}: ${error.message}`];
    return withOptionWarnings({ valid: false, violations, optimal: false, steps }, options, OPTIONS);
  }
}

/**
 * Throws a `Flaw` unless the certificate answers the question that was asked. Only the deadline may differ, since a
 * bound holds under any.
 */
function compare(instance: Instance, question: Question, problem: Problem, conditions: SideConditions): void {
  const { task: own } = question;
  demand(own.problem === problem, `it is for the problem ${own.problem}`);
  const [margin, ownMargin] = [conditions, question.conditions].map((terms) => recordedConditions(terms).margin);
  demand(margin?.toFraction() === ownMargin?.toFraction(), "it is for another margin");
  const { task: asked } = pose(instance, problem, conditions);
  demand(countsVertices(asked), "it knows no limits on groups, and no scenarios");
  const named = (task: Task): string => `${task.required.toSorted()}/${task.forbidden.toSorted()}`;
  demand(asked.budget === own.budget, "it is for another budget");
  demand(asked.goal.quota === own.goal.quota, `it is for a coverage of ${own.goal.quota} vertices`);
  demand(named(asked) === named(own), "it is for other required or forbidden vertices");
}
