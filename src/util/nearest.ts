import leven from "leven";

/** A longer text is not compared, since the time grows with the square of its length. */
const LONGEST = 200;

/** Lower case, without accents, and with one kind of apostrophe. */
function folded(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^ -~]/.test(lower)) return lower;
  return lower.normalize("NFD").replace(/\p{M}/gu, "").replace(/[‘’ʼ]/g, "'");
}

/**
 * The list and the position of the text that `typed` most likely misspells: the first with the fewest edits, if those
 * are at most 3, and at most one for every three characters. A number is near no other number, except with leading
 * zeros or a decimal zero. The limit falls with each find, so most texts are passed over by their length or first edits.
 */
export function nearestText(
  typed: string,
  lists: readonly (readonly (string | undefined)[])[],
): { list: number; position: number } | undefined {
  if (typed.length > LONGEST) return undefined;
  const isNumber = /^\s*\d+(?:\.0+)?\s*$/.test(typed);
  const plain = isNumber ? (text: string): string => text.replace(/^0+(?=\d)|\.0+$/g, "") : folded;
  const wanted = plain(typed.trim());
  let limit = isNumber ? 0 : Math.min(3, Math.floor(wanted.length / 3));
  let nearest: { list: number; position: number } | undefined;
  for (const [list, texts] of lists.entries()) {
    for (let position = 0; position < texts.length && limit >= 0; position++) {
      const text = texts[position];
      if (text === undefined) continue;
      const own = plain(text);
      if (Math.abs(own.length - wanted.length) > limit || (limit === 0 && own !== wanted)) continue;
      const distance = leven(own, wanted, { maxDistance: limit + 1 });
      if (distance > limit) continue;
      nearest = { list, position };
      limit = distance - 1;
    }
  }
  return nearest;
}
