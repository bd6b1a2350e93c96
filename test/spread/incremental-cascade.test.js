import { expect, test } from "vitest";
import { scaledTask } from "../../src/instance/scaled-task.js";
import { cascade, NEVER } from "../../src/instance/spread/cascade.js";
import { IncrementalCascade } from "../../src/instance/spread/incremental-cascade.js";
import { forSeeds, randomCase } from "../support/cases.js";
import { taskOf } from "../support/milp.js";

test.each(["tssw", "otvw"])("a campaign for %s follows the exact cascade through payments and undoing", (problem) =>
  forSeeds(100, (random) => {
    const graph = randomCase(random, { minSize: 2, maxSize: 25, density: 0.05 + 0.2 * random.next() });
    const maxRounds = [undefined, random.below(8)][random.below(2)];
    const task = taskOf(problem, graph, { maxRounds });
    const scaled = scaledTask(task, task.network);
    const { network, unit } = scaled;
    const campaign = new IncrementalCascade(task, scaled);
    for (let step = 0; step < 30; step++) {
      const v = random.below(network.size);
      if (step % 5 === 4) campaign.undo(random.below(2) * campaign.mark());
      else campaign.pay(v, random.below(campaign.full[v] + 1));
      if (random.next() < 0.3) campaign.commit();
      const payments = Array.from(campaign.payment, (amount) => BigInt(amount) * unit);
      const rounds = cascade(problem, task.network, payments).map((round) => (round > maxRounds ? NEVER : round));
      const shown = (times) => Array.from(times, (time) => (maxRounds === undefined ? time < NEVER : time)).join();
      expect(shown(campaign.schedule())).toBe(shown(rounds));
      expect(campaign.count).toBe(rounds.filter((round) => round < NEVER).length);
    }
  }),
);
