import { expect, test } from "vitest";
import { activeCount, cascade } from "../../src/instance/spread/cascade.js";
import { ExactSpreader } from "../../src/instance/spread/exact-spreader.js";
import { minimalFort } from "../../src/instance/spread/minimal-fort.js";
import { tabulate } from "../../src/util/integers.js";
import { forSeeds, networkOf, randomCase } from "../support/cases.js";

test("seeding everything outside a minimal fort misses the quota, and any one member more meets it", async () => {
  let checked = 0;
  await forSeeds(200, (random) => {
    const network = networkOf(randomCase(random, { minSize: 3, maxSize: 8, directed: random.next() < 0.5 }));
    const quota = 1 + random.below(network.size);
    const spreader = new ExactSpreader(network);
    if (spreader.count >= quota) return;
    const order = random.shuffle([...network.threshold.keys()]);
    const fort = minimalFort(spreader, (v) => spreader.activate(v), order, quota);
    const reachWith = (member) => {
      const seeds = tabulate(network.size, (v) => BigInt(v === member || !fort.includes(v)));
      return activeCount(cascade("tssw", network, seeds));
    };
    expect(reachWith(-1)).toBeLessThan(quota);
    for (const member of fort) expect(reachWith(member)).toBeGreaterThanOrEqual(quota);
    checked++;
  });
  expect(checked).toBeGreaterThan(50);
});
