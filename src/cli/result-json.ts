import { parseClaim } from "../formats/claim.js";
import { parseJson } from "../formats/json-text.js";
import { Cursor } from "../instance/building/cursor.js";
import { checkVersion, isRecord } from "../instance/building/node-link.js";
import { MARGIN_FORMAT } from "../solve/result.js";
import type { Claim } from "../spread/verify.js";
import { InputError } from "../util/errors.js";

/** Reads result JSON of either version. Version 2 is version 1, which `parseClaim` reads, and a margin. */
export async function parseResultJson(text: string, name: string): Promise<Claim> {
  const cursor = new Cursor(name);
  const { plain, margin } = await cursor.runAsync(async () => withoutMargin(parseJson(text, cursor)));
  const claim = await parseClaim(new TextEncoder().encode(JSON.stringify(plain)), name);
  return margin === undefined ? claim : { ...claim, conditions: { ...claim.conditions, margin } };
}

function withoutMargin(data: unknown): { plain: unknown; margin?: string } {
  if (!isRecord(data)) return { plain: data };
  const { formatVersion, ...plain } = data;
  checkVersion(formatVersion, MARGIN_FORMAT);
  const margin = (isRecord(data.conditions) ? data.conditions.margin : undefined) ?? undefined;
  if (typeof margin === "object") throw new InputError("margin must be text or a number");
  return { plain, margin: margin === undefined ? undefined : String(margin) };
}
