export { AmbiguityError, type PossibleReading } from "../instance/building/ambiguity.js";
export type { FileOptions, GraphOptions } from "../instance/building/graph-options.js";
export { fromGraphology, toGraphology } from "../instance/building/graphology.js";
export { createInstance, type EdgeData, type InstanceData, type NodeData } from "../instance/building/node-link.js";
export type { OfferData } from "../instance/building/offers.js";
export type { ThresholdRule } from "../instance/thresholds.js";
export type { Format } from "./detect.js";
export { parseInstance, type ReadOptions, readInstance } from "./read.js";
export { writeInstance } from "./write.js";
