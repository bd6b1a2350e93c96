// Instances on which codes made for one problem, or much longer runs, set the standard. Each gets 30 s on two threads.
import { join } from "node:path";

const NODES = join(process.env.TARGETSET_DATA ?? "", "specialists/random-20000-nodes.csv");
const FEEDBACK_ARCS = { problem: "otvw", input: ["--directed", "--threshold", "unanimous"] };

const converted = (file, input) => ({ name: file.split(".")[0], problem: "tssw", file: `specialists/${file}`, input });

export const specialists = [
  { ...converted("random-20000.csv", ["--nodes", NODES]), bestKnown: 3528, atMost: 3575 },
  { ...converted("regular-5.csv", ["--threshold", "constant:3"]), atMost: 1850 },
  { ...converted("imase-itoh-110-7.csv"), ...FEEDBACK_ARCS, bestKnown: 210, optimum: 210 },
  { ...converted("be75eec-150.csv"), ...FEEDBACK_ARCS, bestKnown: 662_953, atMost: 665_000 },
  {
    ...converted("pace2025-ds-003.gr", ["--threshold", "constant:1"]),
    conditions: ["--max-rounds", "1"],
    bestKnown: 1577,
    atMost: 1650,
  },
  {
    name: "GRZ-n10000",
    problem: "otvw",
    file: "directed/GRZ-n10000-k4-b0.3-d1-50-g0-i1",
    input: [],
    bestKnown: 30_600,
    atMost: 30_610,
  },
  {
    name: "got-s2 --method heuristic",
    problem: "otvw",
    file: "weighted/got-s2-edges.csv",
    input: ["--threshold", "majority"],
    flags: ["--method", "heuristic"],
    bestKnown: 965,
    atMost: 970,
  },
  {
    name: "scale-free, a million edges",
    problem: "tssw",
    generate: "scale-free --vertices 200005 --degree 10 --threshold majority".split(" "),
    input: [],
    atMost: 9400,
  },
].map(({ flags = [], ...entry }) => ({ ...entry, limit: 30, flags: [...flags, "--threads", "2"] }));
