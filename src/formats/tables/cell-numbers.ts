import { quote } from "../../util/errors.js";
import type { Amount, AmountReader, Quantity } from "../building/amounts.js";
import type { Cursor } from "../building/cursor.js";
import { checkFormula } from "./cells.js";

type Mark = "." | ",";

/** `1,234` or `1.234`: a decimal, or a thousand and more. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(?:[eE][+-]?\d+)?$/;
/** Digits in groups of three, then perhaps another mark and decimals. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,' \u00a0\u202f’])\d{3}(?:\2\d{3}){0,30})(?:(?!\2)([.,])(\d+))?$/;
const UNUSUAL = /[,' \u00a0\u202f’]|\..*\./;
/** Cells this short are few and common, so each is read once. */
const SHORT_CELL = 3;

interface Doubt {
  readonly text: string;
  readonly quantity: Quantity;
  readonly line: number;
}

/**
 * Reads the numbers of one table, with a decimal point or a decimal comma. `1,234` counts as a decimal only if another
 * number shows that the comma is the decimal mark, and `1.234` unless one does. `finish` checks that.
 */
export class CellNumbers {
  readonly #short = new Map<string, Amount>();
  readonly #decimalMarks = new Set<string>();
  readonly #doubts = new Map<Mark, Doubt>();

  constructor(
    readonly amounts: AmountReader,
    readonly cursor: Cursor,
  ) {}

  read(cell: string, quantity: Quantity): Amount {
    const known = cell.length <= SHORT_CELL ? this.#short.get(cell) : undefined;
    if (known) return known;
    try {
      const amount = this.amounts.read(this.#withPoint(cell, quantity), quantity);
      if (cell.length <= SHORT_CELL) this.#short.set(cell, amount);
      return amount;
    } catch (error) {
      checkFormula(cell, quantity);
      throw error;
    }
  }

  finish(): void {
    const commaIsDecimal = this.#decimalMarks.has(",") && !this.#decimalMarks.has(".");
    const doubt = this.#doubts.get(commaIsDecimal ? "." : ",");
    if (!doubt) return;
    const { text, quantity, line } = doubt;
    const [whole, decimal] = [text.replace(/[.,]/, ""), `${text.replace(",", ".")}0`];
    const message = `${quantity} ${quote(text)} is ambiguous; write ${whole} for the whole number or ${decimal} for the decimal`;
    throw this.cursor.errorAt(line, message);
  }

  #withPoint(text: string, quantity: Quantity): string {
    const unusual = UNUSUAL.test(text);
    if (!unusual && !text.includes(".")) return text;
    if (EITHER_WAY.test(text)) {
      const mark = unusual ? "," : ".";
      if (!this.#doubts.has(mark)) this.#doubts.set(mark, { text, quantity, line: this.cursor.place });
      return text.replace(",", ".");
    }
    if (!unusual || DECIMAL_COMMA.test(text)) {
      this.#decimalMarks.add(unusual ? "," : ".");
      return unusual ? text.replace(",", ".") : text;
    }
    const grouped = GROUPED.exec(text);
    if (!grouped) return text;
    const [, whole, separator, mark, decimals = ""] = grouped;
    if (mark) this.#decimalMarks.add(mark);
    else if (separator === "." || separator === ",") this.#decimalMarks.add(separator === "." ? "," : ".");
    return `${whole.replaceAll(separator, "")}.${decimals}`;
  }
}
