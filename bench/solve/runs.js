// One run of each contender. Every solution goes through `targetset verify` before it is recorded.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Fraction } from "fraction.js";
import { targetset } from "../command.js";

const toNumber = (exact) => (exact === undefined ? undefined : new Fraction(exact).valueOf());
const question = ({ path, input, conditions = [] }) => [path, ...input, ...conditions];

function replay(entry, solutionFile) {
  const { stdout } = targetset(["verify", ...question(entry), "--solution", solutionFile, "--json"]);
  return toNumber(JSON.parse(stdout).objective);
}

export function runSolve(entry, limit, folder) {
  const { flags = [] } = entry;
  const output = join(folder, "result.json");
  const args = ["solve", ...question(entry), "--problem", entry.problem, "--time-limit", String(limit), ...flags];
  const { status, seconds, mebibytes } = targetset([...args, "--output", output], [0, 1]);
  const result = JSON.parse(readFileSync(output, "utf8"));
  const history = result.history.map((at) => [at.seconds, toNumber(at.objective), toNumber(at.bound)]);
  return {
    ...result.instance,
    proved: result.status === "optimal",
    value: status === 0 ? replay(entry, output) : undefined,
    bound: toNumber(result.bound),
    seconds,
    solveSeconds: result.seconds,
    // Reading and writing both count here, so this is never too early.
    firstSeconds: seconds - result.seconds + (history.find(([, value]) => value !== undefined)?.[0] ?? Infinity),
    mebibytes,
    history,
  };
}

/** The seconds of a solve with a certificate and of its check together, or `Infinity` unless that shows the optimum. */
export function runCertified(entry, limit, folder) {
  const certificate = ["--certificate", join(folder, "proof.jsonl")];
  const { seconds } = runSolve({ ...entry, flags: certificate }, limit, folder);
  const check = targetset([
    "verify",
    ...question(entry),
    "--solution",
    join(folder, "result.json"),
    ...certificate,
    "--json",
  ]);
  return JSON.parse(check.stdout).optimal ? seconds + check.seconds : Infinity;
}

export const hasCbc = () => !spawnSync("cbc", ["-quit"]).error;

/** The time is that of `cbc` alone, without the export. */
export function runCbc(entry, limit, folder) {
  const [model, solution] = [join(folder, "model.lp"), join(folder, "model.sol")];
  targetset(["export", ...question(entry), "--problem", entry.problem, "--formulation", "order", "--output", model]);
  rmSync(solution, { force: true });
  const started = performance.now();
  const args = [model, "timeMode", "elapsed", "seconds", String(limit), "solve", "solution", solution];
  const { stdout } = spawnSync("cbc", args, { encoding: "utf8", timeout: 1000 * (limit + 20), killSignal: "SIGKILL" });
  const seconds = (performance.now() - started) / 1000;
  const found = existsSync(solution) && /^Objective value:/m.test(stdout);
  const value = found ? replay(entry, solution) : undefined;
  const proved = /^Result - Optimal solution found/m.test(stdout);
  const reported = /^Lower bound:\s+(\S+)/m.exec(stdout)?.[1];
  return { proved, value, bound: proved ? value : reported && Math.max(0, Math.ceil(reported - 1e-6)), seconds };
}
