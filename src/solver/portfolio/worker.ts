// The entry point of a worker thread. It carries out assignments, and reports each improvement as soon as it has it.

import { nextTurn, now, parentChannel } from "../../platform/threads.js";
import { loadBackend } from "../engines/backends/load.js";
import { runMilp } from "../milp/run.js";
import { Incumbent } from "../subsolver/incumbent.js";
import { describeFailure, type FromWorker, type Start, type ToWorker } from "./messages.js";
import { makePlan } from "./plan.js";
import { runPortfolio } from "./portfolio.js";
import { shared } from "./sharing.js";

const { post: send, listen } = parentChannel<ToWorker, FromWorker>();
const inbox: ToWorker[] = [];
let isStopped = false;

async function receive(): Promise<ToWorker[]> {
  await nextTurn();
  return inbox.splice(0);
}

async function carryOut({ assignment, settings, endsAt }: Start): Promise<void> {
  const secondsLeft = (): number => (isStopped ? 0 : (endsAt - now()) / 1000);
  if (assignment.kind === "plan") {
    const { task, certifying, hints } = assignment;
    const plan = makePlan(task, {
      certifying,
      hints,
      onImprovement: (improvement) => send({ kind: "improved", improvement }),
    });
    send({ kind: "plan", plan: shared(plan) });
  } else if (assignment.kind === "milp") {
    const incumbent = new Incumbent(assignment.task, (improvement) => send({ kind: "improved", improvement }));
    const backend = await loadBackend(assignment.backend);
    const options = { ...settings, secondsLeft, warn: (message: string) => send({ kind: "warning", message }) };
    send({ kind: "ended", ending: await runMilp(incumbent, assignment.formulation, backend, options) });
  } else send({ kind: "ended", ending: await runPortfolio(assignment, settings, { send, receive, secondsLeft }) });
}

listen((message) => {
  if (message.kind === "stop") isStopped = true;
  else if (message.kind !== "start") inbox.push(message);
  else {
    // What is still in the inbox is about an earlier solve.
    [isStopped, inbox.length] = [false, 0];
    carryOut(message).catch((error) => {
      send({ kind: "failure", message: describeFailure(error) });
      send({ kind: "ended", ending: "undecided" });
    });
  }
});
