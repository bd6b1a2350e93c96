// The files of `solve --start`.
import { parsePlans } from "../formats/claim.js";
import type { Instance } from "../instance/instance.js";
import type { Start } from "../solver/portfolio/starts.js";
import type { ConditionArguments } from "./conditions.js";
import { isJson, readSolutionFile, type SolutionFile, solutionIn } from "./solution.js";

type StartsFor = (instance: Instance) => Promise<Start[]>;

/** Reads each file once, before any network. Another solver's file becomes a plan only when the network is known. */
export async function loadStarts(paths: readonly string[], conditions: ConditionArguments): Promise<StartsFor> {
  const files: StartsFor[] = [];
  for (const path of paths) files.push(startsIn(await readSolutionFile(path), conditions));
  return async (instance) => (await Promise.all(files.map((startsFor) => startsFor(instance)))).flat();
}

function startsIn(file: SolutionFile, conditions: ConditionArguments): StartsFor {
  const { name, text } = file;
  // A start may be for the other problem, so --problem does not say how to read it.
  if (!isJson(file))
    return async (instance) => [{ ...(await solutionIn(instance, file, { ...conditions, problem: undefined })), name }];
  const plans = parsePlans(text, name);
  const starts = plans.map((plan, i) => ({ ...plan, name: plans.length > 1 ? `plan ${i + 1} of ${name}` : name }));
  return async () => starts;
}
