// What a certificate can cover, and what to tell the user where it falls short.
import type { Task } from "../../instance/task.js";
import type { Settings } from "./options.js";

/** Why nothing will be certified, if that is clear from the start. */
export function beyondCertificates(task: Task, { formulation, method }: Settings): string | undefined {
  if (formulation !== "auto") return `the formulation ${formulation} runs in a solver that cannot certify`;
  if (method === "degenerate-approximation") return "the degenerate approximation cannot certify";
  return task.deadline === undefined ? undefined : "no method can certify under a limit on the rounds (max-rounds)";
}

/** For a certificate that proves less than the result's bound. */
export function shortfallNote(obstacle: string | undefined, provers: readonly string[]): string {
  const cause = obstacle ?? `${provers.join(", ") || "presolve"} could not certify the rest`;
  return `the certificate proves less than the bound: ${cause}`;
}
