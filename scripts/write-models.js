// Writes the example LP file of each formulation, from the built library.
// Usage: node scripts/write-models.js [FOLDER]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { exportModel, readInstance } from "../dist/index.js";
import { scaleNetwork } from "../dist/instance/scaling.js";
import { createTask } from "../dist/instance/task.js";
import { loadBackend } from "../dist/solver/engines/backends/load.js";
import { choicesOf } from "../dist/solver/milp/formulations/choices.js";
import { runMilp } from "../dist/solver/milp/run.js";
import { writeLp } from "../dist/solver/milp/writers/lp.js";
import { Incumbent } from "../dist/solver/subsolver/incumbent.js";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const exported = (instance, problem, formulation) => exportModel(instance, { problem, formulation }).text;

/** The model of a row-generating formulation, as it stands when it has proved the optimum. */
async function generated(instance, problem, formulation) {
  const task = createTask(instance, problem);
  const incumbent = new Incumbent(task);
  const glpk = await loadBackend("glpk");
  let model;
  const open = (opened) => {
    model = opened;
    return glpk.open(opened);
  };
  await runMilp(incumbent, formulation, { ...glpk, open }, { seed: 0, secondsLeft: () => 60 });
  if (!incumbent.solved) throw new Error(`${formulation} did not prove its example`);
  const title = `target-set-solver: ${problem}, ${formulation} formulation, with the rows generated up to the proof`;
  return writeLp({ columns: withNamedChoices(model.columns, task), rows: model.rows }, title);
}

/** A model knows only whose choice a column is. This adds the sources, so that c0_1_2 is "0 relies on 1 and 2". */
function withNamedChoices(columns, { problem, network }) {
  const relaxed = scaleNetwork(problem, network).network;
  const unnamed = Array.from({ length: network.size }, (_, v) =>
    choicesOf(problem, relaxed, v, Infinity).filter(({ payment }) => problem === "otvw" || payment === 0),
  );
  return columns.map((column) => {
    const { kind, vertex } = column.meaning;
    if (kind !== "choice") return column;
    const { sources } = unnamed[vertex].shift();
    return { ...column, meaning: { kind, vertex: [vertex, ...sources].join("_") } };
  });
}

const fractions = await readInstance(inProject("examples/fractions.json"));
const incentives = await readInstance(inProject("examples/incentives.json"));
const offices = await readInstance(inProject("examples/offices.csv"), {
  nodes: inProject("examples/offices-nodes.csv"),
});
const files = {
  "rounds.lp": exported(fractions, "tssw", "rounds"),
  "order.lp": exported(incentives, "otvw", "order"),
  "forts.lp": await generated(offices, "tssw", "forts"),
  "clusters.lp": await generated(incentives, "otvw", "clusters"),
};

const [folder = inProject("models")] = process.argv.slice(2);
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
