// The entry point of a worker thread. It carries out orders, and reports each finding as soon as it has it.
import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import { loadBackend } from "../milp/backends/backend.js";
import { runMilp } from "../milp/run.js";
import { Incumbent } from "../subsolver/context.js";
import { describeFailure, type FromWorker, now, type Order, type ToWorker } from "./messages.js";
import { makePlan } from "./plan.js";
import { runLane } from "./scheduler.js";

const port = parentPort as MessagePort;
const send = (message: FromWorker): void => port.postMessage(message);
/** News that arrived while this thread was loading a solver. */
const inbox: ToWorker[] = [];

async function carryOut({ assignment, settings, endsAt }: Order): Promise<void> {
  const secondsLeft = (): number => (endsAt - now()) / 1000;
  if (assignment.kind === "plan") {
    const plan = makePlan(assignment.task, (payments) =>
      send({ kind: "news", finding: { kind: "solution", payments, method: "greedy" } }),
    );
    send({ kind: "plan", plan });
  } else if (assignment.kind === "milp") {
    const incumbent = new Incumbent(assignment.task, (finding) => send({ kind: "news", finding }));
    const backend = await loadBackend(assignment.backend);
    send({ kind: "ended", ending: runMilp(incumbent, assignment.formulation, backend, { ...settings, secondsLeft }) });
  } else {
    const receive = (): ToWorker | undefined => inbox.shift() ?? receiveMessageOnPort(port)?.message;
    send({ kind: "ended", ending: await runLane(assignment, settings, { send, receive, secondsLeft }) });
  }
}

port.on("message", (message: ToWorker) => {
  if (message.kind !== "order") inbox.push(message);
  else {
    carryOut(message).catch((error) => {
      send({ kind: "failure", message: describeFailure(error) });
      send({ kind: "ended", ending: "undecided" });
    });
  }
});
