// Puts the plan's steps and the proofs of its parts together, under a header that says what was asked.

import type { Fraction } from "fraction.js";
import { checksum, FORMAT } from "../../certificate/check/header.js";
import { writeCertificate } from "../../certificate/file.js";
import { proofOf, wholeField } from "../../certificate/steps.js";
import type { Instance } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import { unattainableObjective } from "../../instance/spread/assess.js";
import { isConditioned, plainTask, type Task } from "../../instance/task.js";
import { InputError } from "../../util/errors.js";
import { scaleTask } from "../subsolver/context.js";
import { beyondCertificates, shortfallNote } from "./certificate-scope.js";
import type { Settings, SolveOptions } from "./options.js";
import type { SolveResult } from "./result.js";
import type { SolutionManager } from "./solution-manager.js";

/** A solve that has ended. `instance` has the margin applied. */
export interface Certifying {
  readonly instance: Instance;
  readonly manager: SolutionManager;
  readonly settings: Settings;
  readonly certificate: NonNullable<SolveOptions["certificate"]>;
}

/** Writes the certificate, and says in the result what it proves. If the file fails, the result is not lost with it. */
export async function withCertificate(
  result: SolveResult,
  certifiedBound: Fraction,
  { instance, manager, settings, certificate }: Certifying,
): Promise<SolveResult> {
  const noted = (note: string): readonly string[] => [...result.notes, note];
  if (result.status === "infeasible")
    return { ...result, notes: noted("there is no bound to certify, so no certificate was written") };
  const text = certificateText(instance, result.conditions, manager);
  try {
    if (typeof certificate === "string") writeCertificate(certificate, text);
    else await certificate(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...result, warnings: [...result.warnings, `the certificate is lost: ${error.message}`] };
  }
  if (certifiedBound.equals(result.bound)) return { ...result, certifiedBound };
  const note = shortfallNote(beyondCertificates(manager.task, settings), manager.uncertifiedProvers());
  return { ...result, certifiedBound, notes: noted(note) };
}

/** In pieces of text. */
export function* certificateText(
  instance: Instance,
  { coverage, budget, require, forbid, margin }: RecordedConditions,
  manager: SolutionManager,
): Generator<string> {
  const { task, certified } = manager;
  const { size } = task.network;
  const [coverageText, budgetText, marginText] = [coverage, budget, margin].map((value) => value?.toFraction());
  const { presolve, parts } = manager.proofs();
  const header = {
    format: FORMAT,
    // A checker of version 1 can still read a certificate that has no remainders.
    version: parts.some(({ proof }) => proof.endsWith(proofOf([["whole"]]))) ? 2 : 1,
    problem: task.problem,
    conditions: { coverage: coverageText, budget: budgetText, margin: marginText, require, forbid },
    // Under a budget, the objective counts those that stay out. One fewer than that costs too much.
    quota: task.budget === undefined ? undefined : Math.min(size, size - Number(certified) + 1),
    scale: wholeField(instance.scale),
    costScale: wholeField(instance.costScale),
    penalty: wholeField(penaltyOf(task)),
    checksum: `${checksum(task.network, [...instance.ids.keys()])}`,
    vertices: instance.ids,
  };
  yield `${JSON.stringify(header)}\n`;
  if (certified > 0n) {
    yield presolve;
    for (const { vertices, proof } of parts) yield* [proofOf([["part", Array.from(vertices)]]), proof];
  }
  const cost = task.budget === undefined || certified === 0n ? certified : task.budget + 1n;
  yield proofOf([["end", wholeField(cost)]]);
}

/** The cost of a forbidden vertex: the one that presolve gave it, or else one beyond any search's limit. */
function penaltyOf(task: Task): bigint {
  if (task.forbidden.length === 0) return 0n;
  const everyone = unattainableObjective(plainTask(task.problem, task.network));
  return isConditioned(task) ? 2n * everyone * scaleTask(task).unit : everyone;
}
