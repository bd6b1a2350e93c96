// What the solver's side of a certificate is made of. docs/certificates.md describes each step.

export type Step = readonly [kind: string, ...fields: unknown[]];

/** Steps as JSON, a line each. They are text because text passes between threads at the least cost. */
export type Proof = string;

export function proofOf(steps: readonly Step[]): Proof {
  return steps.map((step) => `${JSON.stringify(step)}\n`).join("");
}

/** A whole number as a field of a step: a number where a double holds it, and otherwise its digits. */
export function wholeField(value: bigint): number | string {
  return value <= Number.MAX_SAFE_INTEGER ? Number(value) : `${value}`;
}

const TOKENS_PER_LINE = 1 << 16;

/** The log of a `PaymentTree`, as `tree` steps of limited length. */
export function treeSteps(log: Int16Array): Proof {
  const lines: string[] = [];
  for (let from = 0; from < log.length; from += TOKENS_PER_LINE) {
    lines.push(`["tree",[${log.subarray(from, from + TOKENS_PER_LINE).join()}]]\n`);
  }
  return lines.join("");
}
