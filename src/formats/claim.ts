import type { Claim } from "../instance/spread/verify.js";
import type { SideConditions } from "../instance/task.js";
import { GOAL_FORMAT } from "../solver/portfolio/result.js";
import { InputError } from "../util/errors.js";
import type { Attributes } from "./building/attributes.js";
import { Cursor } from "./building/cursor.js";
import { checkVersion, isRecord } from "./building/node-link.js";
import { gunzipped, readBytes } from "./bytes.js";
import { decode } from "./encoding.js";
import { parseJson } from "./json-text.js";

/** Reads a solution from result JSON, or from any JSON object with `seeds` or `incentives`. Numbers stay exact. */
export async function readClaim(path: string): Promise<Claim> {
  return parseClaim(await readBytes(path), path);
}

/** Like `readClaim`, for bytes that were read already. `name` is for messages. */
export function parseClaim(bytes: Uint8Array, name: string): Promise<Claim> {
  const cursor = new Cursor(name);
  return cursor.runAsync(async () => claimOf(parseJson(decode(await gunzipped(bytes), []), cursor)));
}

/** A solution, or the status of a result that has none. */
export type StoredPlan = Claim | { readonly status: string };

/** Every plan in a JSON text: that of a result, the points of a curve, or those of a batch as a list or as JSON lines. */
export function parsePlans(text: string, name: string): StoredPlan[] {
  const lines = text.split("\n");
  const isJsonLines = /^\{.*\}\s*$/.test(lines[0]) && /^\s*\{/.test(text.slice(lines[0].length));
  return (isJsonLines ? lines : [text]).flatMap((json, i) => {
    const cursor = new Cursor(isJsonLines ? `line ${i + 1} of ${name}` : name);
    return json.trim() === "" ? [] : cursor.run(() => [parseJson(json, cursor)].flat().flatMap(plansOf));
  });
}

function plansOf(data: unknown): StoredPlan[] {
  if (!isRecord(data) || data.seeds || data.incentives) return [claimOf(data)];
  checkVersion(data.formatVersion, GOAL_FORMAT);
  if (Array.isArray(data.points) && data.points.length > 0) return data.points.map(claimOf);
  return [typeof data.status === "string" ? { status: data.status } : claimOf(data)];
}

function claimOf(data: unknown): Claim {
  const needed = 'a solution needs either a "seeds" list or an "incentives" list';
  if (!isRecord(data)) throw new InputError(needed);
  checkVersion(data.formatVersion, GOAL_FORMAT);
  const seeds = optional(data, "seeds", idList);
  const incentives = optional(data, "incentives", (value, key) => listOf(value, key).map(incentiveOf));
  if (!seeds && !incentives && (data.status === "infeasible" || data.status === "unknown")) {
    throw new InputError(`this result has the status ${data.status}, so it holds no solution`);
  }
  if (!seeds === !incentives) throw new InputError(needed);
  return {
    seeds,
    incentives,
    objective: optional(data, "objective", textOf),
    conditions: optional(data, "conditions", conditionsOf),
  };
}

function conditionsOf(data: unknown): SideConditions {
  if (!isRecord(data)) throw new InputError('"conditions" must be an object');
  return {
    maxRounds: optional(data, "maxRounds", numberOf),
    coverage: optional(data, "coverage", textOf),
    budget: optional(data, "budget", textOf),
    require: optional(data, "require", idList),
    forbid: optional(data, "forbid", idList),
    margin: optional(data, "margin", textOf),
    groupSeeds: optional(data, "groupSeeds", textOf),
    groupCoverage: optional(data, "groupCoverage", textOf),
    dropout: optional(data, "dropout", textOf),
    noise: optional(data, "noise", textOf),
    draw: optional(data, "draw", textOf),
    scenarioTable: optional(data, "scenarioTable", textOf),
    scenarios: optional(data, "scenarios", numberOf),
    scenarioSeed: optional(data, "scenarioSeed", numberOf),
    reverseSets: optional(data, "reverseSets", Boolean),
  };
}

function incentiveOf(entry: unknown, index: number): { id: string; amount: string } {
  const where = `incentives[${index}]`;
  if (!isRecord(entry)) throw new InputError(`${where} needs an "id" and an "amount"`);
  return { id: textOf(entry.id, `${where}.id`), amount: textOf(entry.amount, `${where}.amount`) };
}

function optional<Value>(
  data: Attributes,
  key: string,
  read: (value: unknown, key: string) => Value,
): Value | undefined {
  return data[key] === undefined || data[key] === null ? undefined : read(data[key], key);
}

function listOf(value: unknown, key: string): unknown[] {
  if (!Array.isArray(value)) throw new InputError(`"${key}" must be a list`);
  return value;
}

function idList(value: unknown, key: string): string[] {
  return listOf(value, key).map((id, index) => textOf(id, `${key}[${index}]`));
}

function numberOf(value: unknown, key: string): number {
  return Number(textOf(value, key));
}

function textOf(value: unknown, where: string): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError(`${where} ${value === undefined ? "is missing" : "must be text or a number"}`);
}
