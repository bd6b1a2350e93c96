// Judges runs against their targets, and lays them out as Markdown.

/** How many times faster than a slow baseline a proof should be. */
export const LEAD = 10;

const time = (seconds) => `${seconds.toFixed(1)} s`;
const percent = (share) => `${(Math.floor(1000 * share) / 10).toFixed(1)}%`;

function outcome(run) {
  if (!run) return "not run";
  if (run.proved) return `proved, ${time(run.seconds)}`;
  const ends = [run.bound ?? "?", run.value ?? "none"].map((end) => String(end).replace(/(\.\d\d)\d+/, "$1"));
  return (run.bound > run.value ? ends.toReversed() : ends).join(" to ");
}

/** What the run should have reached and did not. A result that contradicts a known optimum is an error. */
export function misses(entry, { auto, cbc, certified, limit }) {
  const {
    optimum,
    within,
    atMost = optimum,
    atLeast,
    boundAtLeast,
    boundAtMost,
    boundShare,
    firstWithin,
    maxMebibytes,
  } = entry;
  if (auto.bound > optimum || auto.value < optimum) throw new Error(`${entry.name}: the optimum is ${optimum}`);
  // A baseline that fails would need longer than the limit, by an unknown amount.
  const isSlow = cbc && (!cbc.proved || cbc.seconds > 10);
  const checks = {
    proof: within === undefined || (auto.proved && auto.seconds <= within),
    value: auto.value !== undefined && !(auto.value > atMost || auto.value < atLeast),
    bound: !(auto.bound < boundAtLeast || auto.bound > boundAtMost || auto.bound < boundShare * auto.value),
    [`${LEAD}× lead`]: within === undefined || !isSlow || cbc.seconds >= LEAD * auto.seconds,
    certificate: !(certified > entry.certified),
    "time limit": auto.solveSeconds <= limit + 1,
    "first solution": !(auto.firstSeconds > firstWithin),
    memory: !(auto.mebibytes > maxMebibytes),
  };
  return Object.keys(checks).filter((name) => !checks[name]);
}

function target(entry) {
  const { within, optimum, atMost, atLeast, boundAtLeast, boundAtMost, boundShare, firstWithin, maxMebibytes } = entry;
  const parts = [
    within ? `proof in ${within} s` : optimum && !atMost && `finds ${optimum}`,
    entry.certified && `certified in ${entry.certified} s`,
    atMost && `value ≤ ${atMost}`,
    atLeast && `value ≥ ${atLeast}`,
    boundAtMost && `bound ≤ ${boundAtMost}`,
    boundAtLeast && `bound ≥ ${boundAtLeast}`,
    boundShare && `bound ≥ ${100 * boundShare}%`,
    firstWithin && `first in ${firstWithin} s, ${maxMebibytes} MiB`,
  ];
  return parts.filter(Boolean).join(", ") || "in time";
}

export const titleOf = ({ name, problem }) => `${name}, ${problem.toUpperCase()}`;

const COLUMNS = {
  instance: titleOf,
  vertices: (_, { auto }) => auto.vertices,
  edges: (_, { auto }) => auto.edges,
  published: ({ published }) => published ?? "",
  "best known": ({ bestKnown }) => bestKnown ?? "",
  value: (_, { auto }) => auto.value,
  bound: (_, { auto }) => auto.bound,
  "bound / value": (_, { auto }) => percent(auto.bound / auto.value),
  time: (_, { auto }) => time(auto.seconds),
  certified: (_, { certified }) => (certified === undefined ? "" : time(certified)),
  "first solution": (_, { auto }) => time(auto.firstSeconds),
  memory: (_, { auto }) => `${Math.round(auto.mebibytes)} MiB`,
  "`order` on CBC": (_, { cbc }) => outcome(cbc),
  target,
  met: (entry, record) => (misses(entry, record).length > 0 ? `**no**: ${misses(entry, record).join(", ")}` : "yes"),
};

const LAYOUTS = {
  proofs: ["vertices", "value", "bound", "time"],
  weighted: ["vertices", "edges", "value", "bound", "time", "certified"],
  records: ["vertices", "edges", "published", "value", "bound", "bound / value", "time"],
  conditions: ["value", "bound", "time"],
  questions: ["value", "bound", "time"],
  glpk: ["vertices", "value", "bound", "time"],
  special: ["vertices", "edges", "value", "bound", "time"],
  specialists: ["vertices", "edges", "best known", "value", "bound", "time"],
  synthetic: ["value", "bound", "time", "first solution", "memory"],
};

const line = (cells) => `| ${cells.join(" | ")} |`;

export function layout(group, withBaselines) {
  const baselines = withBaselines ? ["`order` on CBC"] : [];
  const names = ["instance", ...LAYOUTS[group], ...baselines, "target", "met"];
  return {
    header: `${line(names)}\n${line(names.map(() => "---"))}`,
    row: (entry, record) => line(names.map((name) => COLUMNS[name](entry, record))),
  };
}
