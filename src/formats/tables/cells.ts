// What a single cell looks like.
import { InputError, quote } from "../../util/errors.js";
import { isZero } from "../graphs/entries.js";

/** Whether a cell is written like a number, in any convention. */
export function looksNumeric(cell: string | undefined): boolean {
  return cell !== undefined && /^[+-]?[.,]?\d[\d.,/ \u00a0\u202f]*(?:[eE][+-]?\d+)?$/.test(cell);
}

/** A cell's number, close enough to check a sum. NaN if it is none. */
export function roughValue(cell: string | undefined): number {
  const [numerator, denominator = "1"] = (cell || "none").replace(/^(\d*),(\d+)$/, "$1.$2").split("/");
  return Number(numerator.replace(/[,\s]/g, "")) / Number(denominator);
}

/** `12` for the `12.0` that pandas writes once a column of whole numbers has held a gap, and `100000` for R's `1e+05`. */
export function wholeNumber(cell: string): string {
  if (cell.includes("e+"))
    return /^\d(?:\.\d+)?e\+\d\d$/.test(cell) && Number.isSafeInteger(Number(cell)) ? `${Number(cell)}` : cell;
  // Three zeros may be a thousand.
  return (cell.endsWith("0") && /^(-?\d+)[.,](?:00?|0{4,})$/.exec(cell)?.[1]) || cell;
}

const DAY = String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d\d?[- ]\p{L}{3,9}[- ]\d{2,4}`;
const CLOCK = String.raw`\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?(?: ?(?:Z|[A-Z]{3,4})?(?:[+-]\d\d?:?\d{0,2})?)`;
const DATE = new RegExp(`^(?:(?:${DAY})(?:,?[T ]${CLOCK})?|${CLOCK})$`, "iu");

export function looksLikeDate(cell: string): boolean {
  return DATE.test(cell);
}

/** What programs write for a gap. Letter case counts: Nan and Null are names, and Na is sodium. */
const GAPS = new Set("NA N/A n/a NaN nan NAN NULL null None <NA> <null> \\N NaT undefined (blank) (null)".split(" "));
/** What people type for a gap. */
const TYPED_GAP = /^(?:none|nobody|no ?one|nil|na|n\.a\.?|n\/a|missing|-+|[.?–—])$/;

export function isGapWord(cell: string): boolean {
  return GAPS.has(cell);
}

export function isTypedGap(cell: string): boolean {
  return cell.length <= 7 && cell !== "Na" && cell !== "Nil" && TYPED_GAP.test(cell.toLowerCase());
}

/** Whether a cell may stand for no value. */
export function mayBeGap(cell: string | undefined): boolean {
  return !cell || isGapWord(cell) || isTypedGap(cell);
}

const YES = /^(?:true|t|yes|y|1(?:\.0)?|x|[×✓✔●•*]|wahr|ja|vrai|oui|verdadero|s[ií]|checked)$/i;
const NO = /^(?:false|f|no|n|0(?:\.0)?|falsch|nein|faux|non|falso|never|unchecked)$/i;

/** Whether a cell says yes, as a word, as 1 or as a mark. */
export const isYes = (cell: string): boolean => YES.test(cell);
export const isNo = (cell: string): boolean => NO.test(cell);
export const isAnswer = (cell: string): boolean => isYes(cell) || isNo(cell);

/** Whether a cell of a matrix, or of a list of all pairs, says that there is no edge. */
export function isNoEdge(cell: string | undefined): boolean {
  return cell === undefined || isZero(cell) || mayBeGap(cell) || isNo(cell);
}

/** Whether a cell could say how strongly two vertices are tied, if at all. */
export function isTieValue(cell: string | undefined): boolean {
  return cell === undefined || looksNumeric(cell) || isNoEdge(cell) || isYes(cell) || isFaulty(cell);
}

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|sum|overall|all|summe|gesamt(?:summe|ergebnis)?|ergebnis|total g[eé]n[eé]ral|total geral|somme|suma|soma|summa|totaal|totale|razem|итого|всего|合[计計]|总计|総計|Σ)(?: ?\(.*\))?\s*:?$/i;

export function isTotalWord(cell: string | undefined): boolean {
  return cell !== undefined && TOTAL.test(cell);
}

/** Whether a number is a sum, as far as rounding for display can show. */
export function isSum(cell: string | undefined, sum: number): boolean {
  return Math.abs(roughValue(cell) - sum) <= 0.005 * Math.abs(sum);
}

/** In a workbook, a formula without a good value is its error, if any, then this noncharacter and its address. */
export const FAULT_MARK = "\ufdd0";
const SPREADSHEET_ERROR = /^#(?:N\/A|NV|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG)!|NAME\?)$/;

export function isFaulty(cell: string): boolean {
  return cell.includes(FAULT_MARK) || (cell[0] === "#" && SPREADSHEET_ERROR.test(cell));
}

/** Refuses a formula that has an error or no stored value. `role` is what the cell was to give. */
export function checkFormula(cell: string, role: string): void {
  if (!isFaulty(cell)) return;
  const [error, address] = cell.split(FAULT_MARK);
  const where = address ? ` in cell ${address}` : "";
  throw new InputError(
    error === ""
      ? `the ${role}${where} is a formula with no stored value; open the workbook in a spreadsheet program and save it`
      : `${role} ${quote(error)}${where} is the error of a formula; correct it, or empty the cell`,
  );
}
