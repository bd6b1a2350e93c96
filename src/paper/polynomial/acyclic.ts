import { scheduleOf } from "../../instance/spread/schedule.js";
import { PROBLEMS } from "../../instance/task.js";
import { peel } from "./peel.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { Refusal } from "./refusal.js";

/** In a topological order every vertex gets all its incoming weight, so no order is cheaper, whatever the costs. */
export const ACYCLIC: PolynomialCase = {
  name: "acyclic",
  method: "acyclic digraph",
  problems: PROBLEMS,
  anyPrices: true,
  schedule(network) {
    if (!network.directed) return new Refusal("a directed graph");
    const { peeled, core } = peel(network, new BigInt64Array(network.size));
    if (core.length === 0) return scheduleOf(peeled);
    return new Refusal("a graph without directed cycles", {
      vertices: core,
      describe: (names) => `there is one among ${names}`,
    });
  },
};
