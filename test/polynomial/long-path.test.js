import { expect, test } from "vitest";
import { buildNetwork } from "../../src/instance/network.js";
import { spending } from "../../src/instance/spread/cascade.js";
import { paymentsFor } from "../../src/instance/spread/schedule.js";
import { POLYNOMIAL_CASES } from "../../src/paper/polynomial/fast-path.js";

const SIZE = 1_000_000;

test.each(POLYNOMIAL_CASES.filter(({ name }) => name !== "complete"))(
  "a path of a million vertices overflows no stack: $name",
  ({ name, schedule }) => {
    const source = new Int32Array(SIZE - 1).map((_, e) => e);
    const edges = { source, target: source.map((v) => v + 1), weight: new BigInt64Array(SIZE - 1).fill(1n) };
    const network = buildNetwork(name === "acyclic", edges, new BigInt64Array(SIZE).fill(1n));
    expect(spending("otvw", network, paymentsFor("otvw", network, schedule(network, "otvw")))).toBe(1n);
  },
);
