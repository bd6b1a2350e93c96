// A worker that runs its MILP on a backend with the fault that TARGETSET_TEST_FAULT names.
import { parentPort } from "node:worker_threads";
import { loadBackend } from "../../dist/solver/engines/backends/load.js";
import { runMilp } from "../../dist/solver/milp/run.js";
import { Incumbent } from "../../dist/solver/subsolver/incumbent.js";

const send = (message) => parentPort.postMessage(message);

/** The point of `rounds` in which every vertex is a seed. */
const everyone = (model) => new Float64Array(model.columns.length).fill(1);

/** Solves the relaxation truly and finds one poor solution, so that there is something to lose. Then it fails. */
const midway = (fail) => (model, request, honest) => {
  if (!request.integral) return honest.solve(request);
  request.onPoint(everyone(model));
  return fail(model);
};

const payments = (...amounts) =>
  send({ kind: "improved", improvement: { kind: "solution", payments: amounts, method: "x" } });

const FAULTS = {
  throws: midway(() => {
    throw new Error(`abort()\n${"minified source ".repeat(10_000)}`);
  }),
  exits: midway(() => process.exit(1)),
  hangs: midway(() => {
    for (;;);
  }),
  "fails to allocate": midway(() => {
    throw new RangeError("Array buffer allocation failed");
  }),
  "fills the heap": midway(() => {
    for (const kept = []; ; ) kept.push(new Array(10_000).fill(0.5));
  }),
  "prints and gives up": midway(() => {
    console.log("chatter");
    console.error("chatter");
    return { status: "undecided" };
  }),
  "calls an infeasible point optimal": midway((model) => ({
    status: "optimal",
    point: everyone(model).fill(0),
    bound: 4,
  })),
  "returns NaN": midway((model) => ({ status: "optimal", point: everyone(model).fill(Number.NaN), bound: 4 })),
  "takes back its solution": midway(() => ({ status: "infeasible" })),
  "posts solutions that do not hold": midway(() => {
    payments(1n, 0n, 0n, 0n);
    payments(1n, 1n, 1n, -2n);
    payments(1n);
    return { status: "undecided" };
  }),
  "bounds above its solution": (model, request) => {
    request.onBound?.(3);
    const seedsAndLater = Float64Array.from(
      model.columns,
      ({ meaning }) => meaning.kind !== "seed" || meaning.vertex % 2 === 0,
    );
    request.onPoint?.(seedsAndLater);
    return { status: "undecided" };
  },
  "calls the model infeasible": () => ({ status: "infeasible" }),
};

parentPort.once("message", async ({ assignment: { task, formulation, backend } }) => {
  const real = await loadBackend(backend);
  const open = (model) => {
    const honest = real.open(model);
    return { solve: (request) => FAULTS[process.env.TARGETSET_TEST_FAULT](model, request, honest), dispose: () => {} };
  };
  const incumbent = new Incumbent(task, (improvement) => send({ kind: "improved", improvement }));
  const ending = await runMilp(incumbent, formulation, { name: backend, open }, { seed: 0, secondsLeft: () => 100 });
  send({ kind: "ended", ending });
});
