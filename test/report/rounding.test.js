import { expect, test } from "vitest";
import { shortText } from "../../src/report/text/numbers.js";
import { parseRational, toFraction } from "../../src/util/rational.js";
import { forSeeds } from "../support/cases.js";

test.each([
  [10000n, 30001n, "≈0.3333223"],
  [10n ** 30n + 1n, 10n ** 30n, "≈1.000001"],
  [10n ** 30n - 1n, 10n ** 30n, "≈1"],
  [1n, 3n * 10n ** 17n, "≈3.333334e-18"],
  [10n ** 12n, 3n, "≈333333400000"],
])("%s/%s is shown as %s", (numerator, denominator, text) => {
  expect(shortText(toFraction(numerator, denominator))).toBe(text);
});

test("a payment is never shown below its value, nor a millionth above it", () =>
  forSeeds(500, (random) => {
    const whole = () => BigInt(1 + random.below(1e9)) ** BigInt(1 + random.below(4));
    const value = toFraction(whole(), whole());
    const { numerator, denominator } = parseRational(shortText(value).replace("≈", ""));
    const shown = toFraction(numerator, denominator);
    expect([shown.gte(value), shown.lte(value.mul(1000001n, 1000000n))]).toEqual([true, true]);
  }));
