// What an instance records of how its vertices were described, and the notes on columns that were passed over.

import type { Origin, VertexRole } from "../../instance/instance.js";
import { quote } from "../../util/errors.js";
import { flagsOf } from "./ambiguity.js";
import type { Draft } from "./draft.js";
import { plainName } from "./names.js";

/** Names that suggest a role. `source_` stands before the names in a CSV file that `convert` wrote. */
const SUGGESTIVE: readonly [role: VertexRole, name: RegExp, effect: string][] = [
  ["cost", /(?<!\p{L})(?:cost|price|fee)s?(?!\p{L})|costs?$/iu, "every cost is 1"],
  ["reward", /(?<!\p{L})rewards?(?!\p{L})/iu, "every reward is 1"],
  ["group", /^source_group$|^group$/, "there are no groups"],
  ["active", /^(?:source_)?(?:active|adopted)$/i, "no vertex is active from the start"],
];

export function originOf(draft: Draft): Origin {
  const { origin, ledger, settings, ids } = draft;
  const ends = [origin.columns?.source, origin.columns?.target].flat();
  const selected = draft.selection.columns.map(plainName);
  const unusedColumns = ledger.unused().filter((name) => !ends.includes(name) && !selected.includes(plainName(name)));
  noteColumns(draft, unusedColumns);
  const lacking = (values: readonly unknown[]): number =>
    values.reduce((count: number, value) => count - Number(value !== undefined), ids.length);
  const defaults = {
    ...(settings.defaultRule && !settings.rule && { threshold: lacking(draft.thresholds) }),
    ...(ledger.columns.cost !== undefined && { cost: lacking(draft.costs) }),
    ...(ledger.columns.reward !== undefined && { reward: lacking(draft.rewards) }),
  };
  return {
    ...origin,
    ...(Object.keys(ledger.columns).length > 0 && { vertexColumns: ledger.columns }),
    ...(Object.keys(defaults).length > 0 && { defaults }),
    ...(unusedColumns.length > 0 && { unusedColumns }),
    ...(settings.reverse && { reversed: true }),
    ...(settings.normalize && { normalized: true }),
  };
}

function noteColumns(draft: Draft, unused: readonly string[]): void {
  const { ledger, origin, settings } = draft;
  for (const [role, suggestive, effect] of SUGGESTIVE) {
    const name = ledger.columns[role] === undefined ? unused.find((own) => suggestive.test(own)) : undefined;
    if (name === undefined) continue;
    const flag = flagsOf({ [role]: name.replace(/^source_/, "") });
    draft.notes.push(`${quote(name)} is not used, so ${effect}; to use it, give ${flag}`);
  }
  for (const role of ledger.provisional.keys()) {
    const name = ledger.columns[role] as string | number;
    if (settings.weight !== undefined || !origin.columns?.weight.includes(name)) continue;
    draft.warn(
      `${quote(`${name}`)} gives the weights of the edges too; give --unweighted, or confirm it with --weight`,
    );
  }
}
