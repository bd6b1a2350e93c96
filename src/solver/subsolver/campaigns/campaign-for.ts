import type { ScaledTask } from "../../../instance/scaled-task.js";
import type { Campaign } from "../../../instance/spread/campaign.js";
import { IncrementalCascade } from "../../../instance/spread/incremental-cascade.js";
import type { Task } from "../../../instance/task.js";
import { LaneBlocks } from "./lane-blocks.js";
import { ScalarBlocks } from "./scalar-blocks.js";
import { ScenarioCampaign } from "./scenario-campaign.js";
import { SetBlocks } from "./set-blocks.js";

/** The campaign that follows a task's spread: in one cascade, in reverse reachable sets, or in a cascade for each scenario. */
export function campaignFor({ task, scaled }: { readonly task: Task; readonly scaled: ScaledTask }): Campaign {
  const { scenarios } = task;
  if (!scenarios) return new IncrementalCascade(task, scaled);
  return new ScenarioCampaign(task, scaled, (tally) => {
    if (scenarios.kind === "sets") return new SetBlocks(scenarios, tally);
    return LaneBlocks.of(task, scenarios, scaled, tally) ?? new ScalarBlocks(task, scenarios, scaled, tally);
  });
}
