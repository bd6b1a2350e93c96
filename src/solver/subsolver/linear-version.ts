import { linearPrices } from "../../instance/offers.js";
import { ceilDiv } from "../../util/integers.js";
import { SubsolverContext } from "./context.js";
import { Incumbent } from "./incumbent.js";

/**
 * For a bound that holds for incentives of any size only: the same task with its offers relaxed to those. What is
 * proved there is passed on, since every solution with offers is one there too, at no higher price.
 */
export function linearVersion(context: SubsolverContext): SubsolverContext {
  const { task, incumbent, method } = context;
  if (!task.network.offers) return context;
  const { network, multiple } = linearPrices(task.network);
  const budget = task.budget === undefined ? undefined : task.budget * multiple;
  const relaxed = new Incumbent({ ...task, network, budget }, (improvement) => {
    if (improvement.kind === "bound")
      incumbent.prove(ceilDiv(improvement.bound, budget === undefined ? multiple : 1n), method);
  });
  return new SubsolverContext(relaxed, method);
}
