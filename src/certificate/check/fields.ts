// Reads the fields of a step. Nothing in a certificate is trusted, not even its types.

/** The limits on a certificate, which docs/certificates.md states. */
export const CERTIFICATE_LIMITS = {
  /** The size of the file after unzipping. */
  bytes: 2 ** 32,
  lineLength: 2 ** 26,
  digits: 50_000,
  choices: 256,
  /** What one claim may keep in memory. */
  options: 5_000_000,
  terms: 50_000_000,
  remainders: 10_000_000,
  remainderVertices: 1024,
  /** What one step with hubs may take. */
  pieceVertices: 16,
  moves: 2 ** 14,
  sums: 2 ** 22,
  hubWork: 2 ** 30,
} as const;

/** Why a step does not hold. */
export class Flaw extends Error {}

export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Flaw(otherwise);
}

export function withinLimit(count: number, limit: number, what: string): void {
  if (count > limit) throw new Flaw(`it has more than ${limit.toLocaleString("en-US")} ${what}, which is the limit`);
}

export function list(value: unknown): unknown[] {
  demand(Array.isArray(value), "a list is missing");
  return value;
}

/** A whole number from 0 up. One that a double cannot hold is written as text. */
export function whole(value: unknown): bigint {
  if (typeof value === "string") withinLimit(value.length, CERTIFICATE_LIMITS.digits, "digits in a number");
  const isWhole = typeof value === "string" ? /^\d+$/.test(value) : Number.isSafeInteger(value) && Number(value) >= 0;
  demand(isWhole, "a whole number from 0 up is missing");
  return BigInt(value as string | number);
}

export function positive(value: unknown): bigint {
  const number = whole(value);
  demand(number > 0n, "a divisor is zero");
  return number;
}

/** Reads a field as a position in a list of `length` entries. */
export function position(value: unknown, length: number, what: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value < length) return value;
  throw new Flaw(`it names a ${what} that does not exist`);
}

/** The entry of `rules` that a step names, if there is one. */
export function ruleFor<Rule>(rules: Readonly<Record<string, Rule>>, name: unknown): Rule | undefined {
  return typeof name === "string" && Object.hasOwn(rules, name) ? rules[name] : undefined;
}
