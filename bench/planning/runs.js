import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Fraction } from "fraction.js";
import { targetset } from "../command.js";

export const data = (path) => join(process.env.TARGETSET_DATA, path);
export const words = (text) => text.split(" ");
export const number = (exact) => new Fraction(exact).valueOf();
export const figure = (value, decimals = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

export const VILLAGES = () => [data("villages/survey.csv"), ...words("--reverse --active Adopted --group Village")];

/** The result, with the file that holds it, and the time and memory from start to exit. */
export function solved(args, folder) {
  const file = join(folder, "plan.json");
  const { seconds, mebibytes } = targetset(["solve", ...args, "--threads", "2", "--output", file]);
  return { ...JSON.parse(readFileSync(file, "utf8")), file, wall: seconds, mebibytes };
}

/** The mean reward of a result's plan, by `stress` on a seed that the plan never saw. */
export function stressed(args, { file }, trials) {
  const flags = ["--solution", file, "--trials", `${trials}`, "--seed", "7", "--json"];
  return JSON.parse(targetset(["stress", ...args, ...flags]).stdout).meanReward;
}
