// The page's web worker. It reads, solves and writes reports, so that the page itself never has to wait.
import { AmbiguityError } from "../../formats/building/ambiguity.js";
import { parentChannel } from "../../platform/threads.js";
import { InputError } from "../../util/errors.js";
import type { Refusal, Reply, Request, Response } from "../messages.js";
import { inPageWords } from "../wording.js";
import { Workbench } from "./workbench.js";

const { post, listen } = parentChannel<Request, Response>();
const workbench = new Workbench();
let stopper = new AbortController();
let queue = Promise.resolve();

listen((request) => {
  if (request.kind === "stop") {
    stopper.abort();
    stopper = new AbortController();
    return;
  }
  const { signal } = stopper;
  const reply = (message: Reply): void => post({ ...message, id: request.id });
  queue = queue
    .then(() => workbench.carryOut(request, signal, reply))
    .catch((error) => reply({ kind: "refusal", refusal: refusalOf(error) }))
    .then(() => reply({ kind: "done" }));
});

/**
 * An error as the page shows it. The page has a button for each reading of an ambiguous file, so the message leaves out
 * their flags.
 */
function refusalOf(error: unknown): Refusal {
  if (!(error instanceof InputError))
    return { text: `internal error, which is a bug in this page: ${error}`, named: [], readings: [] };
  const readings = error instanceof AmbiguityError ? error.readings : [];
  const end = readings.length > 0 ? error.message.indexOf(`; for ${readings[0].description}, give `) : -1;
  return { ...inPageWords(end < 0 ? error.message : error.message.slice(0, end)), readings };
}
