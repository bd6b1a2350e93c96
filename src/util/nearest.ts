import leven from "leven";

/** A longer text is not compared, since the time grows with the square of its length. */
const LONGEST = 200;
/** Characters are counted by their code modulo this number. */
const BUCKETS = 128;

/** Lower case, without accents, and with one kind of apostrophe. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^ -~]/.test(lower)) return lower;
  return lower.normalize("NFD").replace(/\p{M}/gu, "").replace(/[‘’ʼ]/g, "'");
}

/** A quick lower bound on the edits between `text` and a text of this `length` with these `counts` of characters. */
function editsAtLeast(text: string, counts: Int32Array, length: number): number {
  let shared = 0;
  for (let i = 0; i < text.length; i++) if (counts[text.charCodeAt(i) % BUCKETS]-- > 0) shared++;
  for (let i = 0; i < text.length; i++) counts[text.charCodeAt(i) % BUCKETS]++;
  return Math.max(text.length, length) - shared;
}

/**
 * The list and the position of the text that `typed` most likely misspells: the first with the fewest edits, if those
 * are at most 3, and at most one for every three characters. A number is near no other number, except with leading
 * zeros or a decimal zero. Most texts are passed over by their length or their characters, without counting edits.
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
  const counts = new Int32Array(BUCKETS);
  for (let i = 0; i < wanted.length; i++) counts[wanted.charCodeAt(i) % BUCKETS]++;
  let nearest: { list: number; position: number } | undefined;
  for (const [list, texts] of lists.entries()) {
    for (let position = 0; position < texts.length && limit >= 0; position++) {
      const text = texts[position];
      if (text === undefined) continue;
      const own = plain(text);
      if (Math.abs(own.length - wanted.length) > limit || (limit === 0 && own !== wanted)) continue;
      if (editsAtLeast(own, counts, wanted.length) > limit) continue;
      const distance = leven(own, wanted, { maxDistance: limit + 1 });
      if (distance > limit) continue;
      nearest = { list, position };
      limit = distance - 1;
    }
  }
  return nearest;
}
