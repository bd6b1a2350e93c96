import type { Argv } from "yargs";
import { collect, gunzipped, readBytes } from "../formats/bytes.js";
import { parseClaim } from "../formats/claim.js";
import { decode } from "../formats/encoding.js";
import type { Instance } from "../instance/instance.js";
import { totalReward } from "../instance/spread/outcome.js";
import type { SolutionInput } from "../instance/spread/solution.js";
import { type Claim, verify } from "../instance/spread/verify.js";
import type { Problem, SideConditions } from "../instance/task.js";
import { toNumber } from "../report/text/numbers.js";
import { solutionFromVariables } from "../solver/milp/export.js";
import { InputError, quote } from "../util/errors.js";
import { type ConditionArguments, conditionsOf } from "./conditions.js";
import { PROBLEM, TEXT, TEXTS } from "./flags.js";
import { type InputArguments, loadInstance } from "./input.js";
import { tell } from "./print.js";
import { isResultTable, parseResultTable } from "./result-table.js";
import { parseSolverOutput, type SolverOutput } from "./solver-output.js";
import { commaSeparated, idList } from "./values.js";

export interface SolutionArguments {
  readonly file: string;
  readonly solution?: string;
  readonly seeds?: string[];
  readonly incentives?: string[];
  readonly problem?: Problem;
}

export function hasSolution({ solution, seeds, incentives }: SolutionArguments): boolean {
  return (solution ?? seeds ?? incentives) !== undefined;
}

const SOLVER_TOLERANCE = 1e-6;

/** Adds the three ways to give a solution, of which exactly one must be used, unless there is a certificate. */
export function solutionOptions<Others>(yargs: Argv<Others>): Argv<Others & SolutionArguments> {
  const options = {
    solution: { ...TEXT, describe: "A result as JSON or CSV, or a solution file of CBC, Gurobi or SCIP" },
    seeds: { ...TEXTS, describe: "Ids to seed: A,B" },
    incentives: { ...TEXTS, describe: "Amounts to pay: A=1/2,B=3" },
    problem: { ...PROBLEM, describe: "The problem that it solves, if the solution does not show that" },
  };
  return yargs
    .options(options)
    .group(Object.keys(options), "Solution:")
    .check(({ file, solution, seeds, incentives, certificate }) => {
      const count = [solution, seeds, incentives].filter((given) => given !== undefined).length;
      if (count > 1 || (count === 0 && certificate === undefined)) {
        throw new InputError("give the solution with exactly one of --solution, --seeds and --incentives");
      }
      if (file === "-" && solution === "-") throw new InputError("only one file can come from standard input");
      return true;
    }) as unknown as Argv<Others & SolutionArguments>;
}

type Arguments = InputArguments & SolutionArguments & ConditionArguments;

/** The solution's file, if there is one, and its claim if it is JSON. Neither needs the network. */
interface Stored {
  readonly file?: SolutionFile;
  readonly claim?: Claim;
}

async function readStored({ solution }: SolutionArguments): Promise<Stored> {
  const file = solution === undefined ? undefined : await readSolutionFile(solution);
  return { file, claim: file && isJson(file) ? await parseClaim(file.bytes, file.name) : undefined };
}

/** Reads the solution, and the network. That needs no thresholds if the solution is a result whose thresholds were drawn. */
export async function loadWithSolution(argv: Arguments): Promise<{ instance: Instance; claim: Claim }> {
  const stored = await readStored(argv);
  const isDrawn = (argv.dropout ?? argv.noise) === undefined && stored.claim?.conditions?.draw !== undefined;
  const instance = await loadInstance(argv.file, argv, isDrawn);
  return { instance, claim: await loadSolution(instance, argv, stored) };
}

export async function loadSolution(
  instance: Instance,
  argv: SolutionArguments & ConditionArguments,
  read?: Stored,
): Promise<Claim> {
  const { file, claim: stored } = read ?? (await readStored(argv));
  const claim: Claim =
    stored ??
    (file
      ? await solutionIn(instance, file, argv)
      : {
          seeds: idList(instance, argv.seeds, "--seeds"),
          incentives: argv.incentives && incentiveList(argv.incentives),
        });
  const problem = claim.seeds ? "tssw" : "otvw";
  if (argv.problem !== undefined && argv.problem !== problem) {
    throw new InputError(`--problem is ${argv.problem}, but the solution is one of ${problem}`);
  }
  return claim;
}

function incentiveList(values: readonly string[]): Claim["incentives"] {
  return values
    .flatMap((value) => commaSeparated(value, "--incentives"))
    .map((item) => {
      const split = item.lastIndexOf("=");
      if (split < 0) throw new InputError(`--incentives ${quote(item)} has no amount; write ID=AMOUNT`);
      return { id: item.slice(0, split).trim(), amount: item.slice(split + 1) };
    });
}

export interface SolutionFile {
  /** What messages call the file. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly text: string;
}

/** Reads a file, or standard input for `-`. */
export async function readSolutionFile(path: string): Promise<SolutionFile> {
  const name = path === "-" ? "stdin" : path;
  const bytes = path === "-" ? await collect(process.stdin, name) : await readBytes(path);
  return { name, bytes, text: decode(await gunzipped(bytes), []) };
}

export function isJson({ text }: SolutionFile): boolean {
  return /^\s*[{[]/.test(text);
}

type Question = ConditionArguments & Pick<SolutionArguments, "problem">;

/** The solution in a result CSV or in another solver's file, which are told apart by their content. */
export async function solutionIn(
  instance: Instance,
  { name, text }: SolutionFile,
  argv: Question,
): Promise<SolutionInput> {
  if (isResultTable(text)) return parseResultTable(text, name);
  return solverSolution(instance, parseSolverOutput(text, name), name, {
    problem: argv.problem,
    ...(await conditionsOf(instance, argv)),
  });
}

/** The exact solution behind another solver's variables, with a warning if it is not worth what the solver said. */
function solverSolution(
  instance: Instance,
  { values, objective, failure }: SolverOutput,
  name: string,
  options: SideConditions & { readonly problem?: Problem },
): SolutionInput {
  if (failure !== undefined) throw new InputError(`${name} holds no solution: the solver wrote ${quote(failure)}`);
  const solution = solutionFromVariables(instance, values, options);
  const { objective: value } = verify(instance, solution, options);
  // Under a budget, exported models add up the reward that is missed.
  const exact = toNumber(options.budget === undefined ? value : totalReward(instance).sub(value));
  if (objective !== undefined && Math.abs(objective - exact) > SOLVER_TOLERANCE * Math.max(1, exact)) {
    tell("warning", `${name} states the objective ${objective}, but its solution comes to ${exact} when replayed`);
  }
  return solution;
}
