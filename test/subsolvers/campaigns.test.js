import { expect, test } from "vitest";
import { pose } from "../../src/instance/pose.js";
import { unscaledPayments } from "../../src/instance/scaled-task.js";
import { reachOf } from "../../src/instance/spread/reach.js";
import { LaneBlocks } from "../../src/solver/subsolver/campaigns/lane-blocks.js";
import { ScalarBlocks } from "../../src/solver/subsolver/campaigns/scalar-blocks.js";
import { ScenarioCampaign } from "../../src/solver/subsolver/campaigns/scenario-campaign.js";
import { scaleTask } from "../../src/solver/subsolver/context.js";
import { forSeeds, instanceOf, majorityCase } from "../support/cases.js";

const PATHS = {
  lanes: (...parts) => LaneBlocks.of(...parts),
  scalar: (...parts) => new ScalarBlocks(...parts),
};

test.each(Object.keys(PATHS))(
  "the %s path agrees with the exact replay through payments, races, undos and restarts",
  (path) =>
    forSeeds(30, (random) => {
      const problem = random.next() < 0.5 ? "tssw" : "otvw";
      const instance = instanceOf(majorityCase(random, { minSize: 5, maxSize: 25, density: 0.25 }));
      const { task } = pose(instance, problem, {
        noise: 0.4,
        dropout: 0.2,
        scenarios: 1 + random.below(45),
        budget: 1,
      });
      const scaled = scaleTask(task);
      const campaign = new ScenarioCampaign(task, scaled, (tally) => PATHS[path](task, task.scenarios, scaled, tally));
      const exact = () => unscaledPayments(task, scaled, campaign.payment);
      const change = (how) => {
        const v = random.below(task.network.size);
        campaign[how](v, campaign.payment[v] > 0 && random.next() < 0.7 ? 0 : random.below(campaign.full[v] + 1));
      };
      let earlier = exact();
      for (let step = 0; step < 60; step++) {
        const kind = random.below(10);
        if (kind === 0) {
          const present = exact();
          campaign.adopt({ payments: earlier });
          earlier = present;
        } else if (kind < 5) {
          const before = campaign.reached;
          for (let i = 0; i < 2; i++) change("stage");
          const isKept = campaign.settle(before - 2);
          expect(isKept ? campaign.reached >= before - 2 : campaign.reached === before).toBe(true);
        } else {
          change("pay");
          const mark = campaign.mark();
          change("pay");
          if (kind < 8) campaign.undo(mark);
          campaign.commit();
        }
        expect(BigInt(campaign.reached)).toBe(reachOf(task, exact()).reward);
      }
    }),
);
