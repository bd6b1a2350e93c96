// Which budgets a curve is worked out at, where it has too many steps to list them all.

import type { Frontier } from "../../solver/subsolver/frontier.js";
import { approximate } from "../../util/rational.js";

const PARAMETERS = {
  /** Round budgets start at the cost of activating everyone, divided by this. */
  leastRoundShare: 150n,
  /** A rise in reach counts this many times as much as the same share of the cost, so points gather where it is steep. */
  steepness: 2,
  /**
   * No two budgets are closer than the curve's range of costs divided by this, or one jump in reach would attract them
   * all.
   */
  leastStep: 80n,
} as const;

/**
 * The budgets that people ask about: 1, 2 and 5 times the powers of ten, in the user's units, strictly between two
 * costs.
 */
export function roundBudgets(least: bigint, most: bigint, scale: bigint): bigint[] {
  const budgets = new Set<bigint>();
  const fine = 10n ** BigInt(`${scale}`.length);
  for (let power = 1n; (power * scale) / fine < most; power *= 10n) {
    for (const digit of [1n, 2n, 5n]) budgets.add((digit * power * scale) / fine);
  }
  return [...budgets].filter(
    (budget) => budget > least && budget < most && budget * PARAMETERS.leastRoundShare >= most,
  );
}

/** The middle of the longest stretch of the curve between two of these rising budgets, in multiples of `unit`. */
export function middleBudget(frontier: Frontier, budgets: readonly bigint[], unit: bigint): bigint | undefined {
  const span = budgets[budgets.length - 1] - budgets[0];
  const reach = (budget: bigint): bigint => frontier.within(budget)?.reward ?? 0n;
  let best: { budget: bigint; length: number } | undefined;
  for (const [i, high] of budgets.slice(1).entries()) {
    const low = budgets[i];
    const budget = ((low + high) / (2n * unit)) * unit;
    const rise = PARAMETERS.steepness * approximate(reach(high) - reach(low), frontier.most);
    const length = Math.hypot(approximate(high - low, span), rise);
    if (budget > low && (budget - low) * PARAMETERS.leastStep >= span && length > (best?.length ?? 0))
      best = { budget, length };
  }
  return best?.budget;
}
