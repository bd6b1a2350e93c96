// Rewards, groups and active vertices: the values that an input states, and the population that they make.

import type { Groups, Population } from "../../instance/population.js";
import { InputError, quote } from "../../util/errors.js";
import { isGapWord, isNo, isYes } from "../tables/cells.js";
import { AmountList, commonDenominator } from "./amount-list.js";
import { type Amount, sameAmount } from "./amounts.js";
import type { Draft } from "./draft.js";

/** Whether a reward or an `active` is left out: empty, or a program's word for a gap, such as R's `NA`. */
export function isLeftOut(value: unknown): boolean {
  return typeof value === "string" && (value.trim() === "" || isGapWord(value));
}

export function activeValue(value: unknown): boolean {
  const text = typeof value === "object" ? undefined : String(value).trim();
  if (text !== undefined && (isYes(text) || isNo(text))) return isYes(text);
  const shown = text === undefined ? "is a list or an object," : `${quote(text)} is`;
  throw new InputError(`active ${shown} neither yes nor no; write yes, true or 1, or else no, false, 0 or nothing`);
}

export function groupValue(value: unknown): string {
  if (typeof value !== "object") return String(value);
  throw new InputError("group is a list or an object, not a name; a vertex is in one group at most");
}

/** What a record says of a vertex: an amount, a group, or whether it is active. */
export type VertexValue = Amount | string | boolean;

export function sameValue(a: VertexValue, b: VertexValue | undefined): boolean {
  return typeof a === "object" && typeof b === "object" ? sameAmount(a, b) : a === b;
}

export function populationOf(draft: Draft): Population {
  const { ids, rewards, active } = draft;
  const stated = rewards.length === 0 ? undefined : AmountList.of(ids.map((_, v) => rewards[v]));
  const rewardScale = stated ? commonDenominator([stated], "rewards") : 1n;
  const groups = groupsOf(draft);
  return {
    ...(stated && { reward: stated.scaled(rewardScale, 1n) }),
    rewardScale,
    ...(groups && { groups }),
    active: active.flatMap((isActive, v) => (isActive ? v : [])),
  };
}

function groupsOf({ ids, groups, notes }: Draft): Groups | undefined {
  if (groups.length === 0) return undefined;
  const positions = new Map<string, number>();
  const groupOf = Int32Array.from(ids, (_, v) => {
    const name = groups[v];
    if (name !== undefined && !positions.has(name)) positions.set(name, positions.size);
    return name === undefined ? -1 : (positions.get(name) as number);
  });
  const names = [...positions.keys()];
  notes.push(...doubtsAbout(names));
  return { names, groupOf };
}

/** Every name is a group of its own, so a second spelling or a word for a gap changes what a limit on groups asks. */
function doubtsAbout(names: readonly string[]): string[] {
  const gap = names.find(isGapWord);
  const doubts = gap ? [`${quote(gap)} is read as the name of a group; for no group, leave the cell empty`] : [];
  const spellings = new Map<string, string>();
  for (const name of names) {
    const key = name.normalize().toLowerCase().replace(/\s+/g, "");
    const other = spellings.get(key);
    if (other !== undefined)
      return [...doubts, `${quote(other)} and ${quote(name)} are different groups; check for a typo`];
    spellings.set(key, name);
  }
  return doubts;
}
