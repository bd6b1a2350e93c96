// What the benchmark runs, and what each run should reach. `file` lies in TARGETSET_DATA; `generate` makes its own.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { targetset } from "../command.js";
import { special } from "./special.js";
import { specialists } from "./specialists.js";

const MAJORITY = ["--threshold", "majority"];
const tssw = (name, file = `majority/${name}.dimacs`) => ({ name, problem: "tssw", file, input: MAJORITY });
const otvw = (name, file) => ({ ...tssw(name, file), problem: "otvw" });
const influence = (name, file) => ({ name, problem: "otvw", file: `directed/${file}`, input: [] });
const generated = (name, words) => ({ name, problem: "tssw", generate: words.split(" "), input: [] });

/** `within`: seconds for the proof. `optimum` is known from elsewhere. */
const proofs = [
  { ...tssw("karate"), within: 2, optimum: 3 },
  { ...tssw("lesmis", "formats/lesmis.gml"), within: 2, optimum: 10 },
  { ...tssw("stormofswords", "formats/stormofswords.csv"), within: 2, optimum: 6 },
  { ...tssw("dolphins"), within: 5, optimum: 6 },
  { ...tssw("socfb-nips-ego"), within: 5, optimum: 10 },
  { ...otvw("karate"), within: 2, optimum: 12 },
  { ...otvw("dolphins"), within: 10, optimum: 26 },
  ...[22, 14, 10, 15, 15].map((optimum, i) => ({
    ...influence(`SW-n50-k4-i${i + 1}`, `SW-n50-k4-b0.1-d1-10-g0.7-i${i + 1}`),
    within: 2,
    optimum,
  })),
  ...[3215, 3136].map((optimum, i) => ({
    ...influence(`GRZ-n1000-i${i + 1}`, `GRZ-n1000-k4-b0.3-d1-50-g0-i${i + 1}`),
    within: 10,
    optimum,
  })),
  { ...influence("SW-n100-k4", "SW-n100-k4-b0.3-d1-10-g0.7-i1"), within: 60, optimum: 32 },
];

/** `published` is the best value of Doerr, Krejca and Vu (2024), not counting isolated vertices as seeds. */
const records = [
  { ...tssw("football"), published: 22, atMost: 22, within: 60 },
  { ...tssw("jazz"), published: 20, atMost: 20, boundAtLeast: 10 },
  { ...tssw("soc-gplus"), published: 61, atMost: 61, boundAtLeast: 55 },
  { ...tssw("CA-GrQc"), published: 888, atMost: 885, boundShare: 0.95 },
  { ...tssw("CA-HepTh"), published: 1152, atMost: 1150, boundShare: 0.85 },
  { ...tssw("CA-CondMat"), published: 2326, atMost: 2325, boundShare: 0.85 },
  { ...tssw("power-grid", "formats/out.opsahl-powergrid"), atMost: 553, boundShare: 0.85 },
  { ...tssw("Email-Enron"), published: 2633, atMost: 2632 },
  { ...tssw("ego-facebook"), published: 460, atMost: 442 },
  { ...tssw("socfb-Mich67"), published: 160, atMost: 158 },
  { ...influence("SW-n50-k8", "SW-n50-k8-b0.1-d1-10-g0.7-i1"), atMost: 75, boundShare: 0.75 },
  { ...influence("GRZ-n10000", "GRZ-n10000-k4-b0.3-d1-50-g0-i1"), boundShare: 0.98 },
  ...["jazz", "ego-facebook", "socfb-Mich67"].map((name) => otvw(name)),
];

const under = (entry, flags) => ({ ...entry, name: `${entry.name} ${flags}`, conditions: flags.split(" ") });

const eachCondition = ["karate", "dolphins", "CA-GrQc"].flatMap((name) =>
  ["--max-rounds 2", "--coverage 0.5", "--budget 3"].map((flags) => ({
    ...under(tssw(name), flags),
    ...(name === "CA-GrQc" ? { limit: 30 } : { within: 30 }),
  })),
);

const conditions = [
  ...eachCondition,
  { ...under(tssw("dolphins"), "--max-rounds 4"), within: 60 },
  { ...under(tssw("football"), "--budget 10"), atLeast: 30 },
  { ...under(otvw("CA-GrQc"), "--offers 1:2,3:5,100%:20"), limit: 30, boundAtLeast: 1 },
];

/** Under a budget the value is the number of active vertices, and the bound an upper bound. */
const questions = [
  { ...under(tssw("socfb-Mich67"), "--budget 170"), atLeast: 3748 },
  { ...under(tssw("ego-facebook"), "--budget 450"), atLeast: 4039 },
  { ...under(otvw("CA-GrQc"), "--budget 2650"), atLeast: 5242 },
  { ...under(tssw("socfb-Mich67"), "--coverage 0.9"), atMost: 152, boundAtLeast: 35 },
  { ...under(tssw("ego-facebook"), "--coverage 0.99"), atMost: 425, boundAtLeast: 150 },
  { ...under(tssw("CA-GrQc"), "--coverage 0.999"), atMost: 877, boundAtLeast: 790 },
  { ...under(otvw("CA-GrQc"), "--coverage 0.999"), atMost: 2620, boundAtLeast: 2100 },
  { ...under(tssw("CA-GrQc"), "--max-rounds 10"), atMost: 944, boundAtLeast: 800 },
  { ...under(tssw("CA-GrQc"), "--max-rounds 1"), atMost: 1641, boundAtLeast: 1632 },
  { ...under(tssw("ego-facebook"), "--budget 50"), atLeast: 626, boundAtMost: 2423 },
  { ...under(tssw("Email-Enron"), "--budget 50"), atLeast: 7438, boundAtMost: 22015 },
].map((entry) => ({ ...entry, limit: 15 }));

const HOSPITAL = fileURLToPath(new URL("../../examples/hospital", import.meta.url));
const SHIFTS = [...MAJORITY, "--weight", "Shared shifts"];
const starWars = (name) => otvw(`starwars-${name}`, `weighted/starwars-${name}.json`);
const thrones = (name) => otvw(name, `weighted/${name}-edges.csv`);
const hospital = (name, input) => ({ name, problem: "otvw", path: `${HOSPITAL}.csv`, input });
const [lesmis, storm] = [otvw("lesmis", "formats/lesmis.gml"), otvw("stormofswords", "formats/stormofswords.csv")];

/** Incentives on networks whose weights count interactions. `certified`: seconds for a solve with a certificate and its check. */
const weighted = [
  ...[
    { ...starWars("episode-1-interactions"), optimum: 71 },
    { ...starWars("episode-1-mentions"), optimum: 249 },
    { ...starWars("full-interactions"), optimum: 210 },
    { ...lesmis, optimum: 142 },
    { ...hospital("hospital", SHIFTS), optimum: 71 },
  ].map((entry) => ({ ...entry, within: 3, certified: 15 })),
  { ...hospital("hospital with costs", [...SHIFTS, "--nodes", `${HOSPITAL}-units.csv`]), within: 5 },
  { ...storm, within: 20, optimum: 593 },
  { ...thrones("got-s7"), within: 20, optimum: 665 },
  { ...thrones("got-s5"), within: 20, optimum: 896 },
  { ...thrones("got-s2"), within: 20, optimum: 965 },
  ...["got-s1", "got-s3", "asoiaf-book2"].map((name) => ({ ...thrones(name), boundShare: 0.9 })),
  { ...storm, name: "stormofswords, fraction:0.3", input: ["--threshold", "fraction:0.3"], within: 60 },
  { ...under(lesmis, "--coverage 0.5"), within: 20 },
  { ...under(lesmis, "--budget 70"), within: 20 },
  { ...under(otvw("dolphins"), "--coverage 0.5"), within: 20 },
  { ...otvw("CA-GrQc"), boundShare: 0.93 },
];

/** The round-indexed model alone on GLPK. A proof is asked of karate, and of all a positive bound and a value within 15% of the optimum. */
const glpk = proofs
  .filter(({ name }) => !/nips|GRZ/.test(name))
  .map(({ name, problem, file, input, optimum }, i) => ({
    ...{ name, problem, file, input, flags: ["--formulation", "rounds", "--backend", "glpk"], boundAtLeast: 1 },
    optimum,
    atMost: Math.floor(1.15 * optimum),
    ...(i === 0 && { within: 30 }),
  }));

/** The optima of grids and hypercubes are known from bootstrap percolation. */
const synthetic = [
  { ...generated("grid 30 × 30, threshold 2", "grid --rows 30 --threshold constant:2"), optimum: 30, limit: 20 },
  { ...generated("Q6, threshold 2", "hypercube --dimension 6 --threshold constant:2"), optimum: 4, limit: 20 },
  { ...generated("Q6, threshold 3", "hypercube --dimension 6 --threshold constant:3"), optimum: 10, limit: 20 },
  ...["tssw", "otvw"].map((problem) => ({
    ...generated("scale-free, a million edges", "scale-free --vertices 200005 --degree 10 --threshold majority"),
    problem,
    firstWithin: 10,
    maxMebibytes: 2048,
  })),
];

export const GROUPS = { proofs, weighted, records, conditions, questions, glpk, special, specialists, synthetic };

/** The runs on which the README's claims rest, by group and title. */
export const README_RUNS = {
  proofs: ["dolphins, TSSW", "dolphins, OTVW", "GRZ-n1000-i1, OTVW"],
  weighted: ["lesmis, OTVW", "got-s1, OTVW", "asoiaf-book2, OTVW"],
  records: ["CA-GrQc, TSSW", "Email-Enron, TSSW", "ego-facebook, TSSW"],
  glpk: ["karate, TSSW", "karate, OTVW"],
  specialists: ["scale-free, a million edges, TSSW"],
  synthetic: ["Q6, threshold 3, TSSW"],
};

/** The file of an entry's network, which is made in `folder` unless it lies in `data` as it is. */
export function pathOf(entry, data, folder) {
  const path = entry.path ?? (entry.file && !entry.build ? join(data, entry.file) : join(folder, "instance.json"));
  entry.build?.(join(data, entry.file), path);
  if (entry.generate) targetset(["generate", ...entry.generate, "--output", path]);
  return path;
}
