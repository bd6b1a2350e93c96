// Offers as inputs state them: the text `5:4,50%:7`, or a list of `{ amount, cost }`.

import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { type ExactValue, nonNegative, parseRational, type Rational, rational } from "../../util/rational.js";
import { isFraction } from "./amounts.js";

/** An incentive of a fixed size. An `amount` such as `"50%"` is a share of the vertex's threshold. */
export interface OfferData {
  readonly amount: ExactValue;
  readonly cost: ExactValue;
}

export interface StatedOffer {
  /** A share of the vertex's threshold if `relative`. */
  readonly amount: Rational;
  readonly relative: boolean;
  readonly cost: Rational;
}

export type StatedOffers = readonly StatedOffer[];

/** The text of an empty list. An empty cell is no attribute at all. */
export const NO_OFFERS = "none";

const FORM = `write AMOUNT:COST as in "5:4,50%:7", or ${NO_OFFERS}`;
const REMEMBERED_LISTS = 20_000;

/** A value that is no list of offers, as opposed to a list with a bad number in it. */
class ShapeError extends InputError {}

/** `subject` starts the message of an error. */
export function parseOffers(value: unknown, subject: string): StatedOffers {
  if (typeof value === "string") return fromText(value.trim(), subject);
  if (!Array.isArray(value)) throw new ShapeError(`${subject} must be a list of { amount, cost }, or text; ${FORM}`);
  return value.map((item) => statedOffer(item?.amount, item?.cost, subject));
}

function fromText(text: string, subject: string): StatedOffers {
  if (text.toLowerCase() === NO_OFFERS || text === "[]") return [];
  return text.split(/[,;]/).map((item) => {
    const parts = item.split(":");
    if (parts.length !== 2) throw new ShapeError(`${subject}: ${quote(item.trim())} is not an offer; ${FORM}`);
    return statedOffer(parts[0].trim(), parts[1].trim(), subject);
  });
}

function statedOffer(amount: unknown, cost: unknown, subject: string): StatedOffer {
  const relative = typeof amount === "string" && amount.endsWith("%");
  const size = numberOf(relative ? amount.slice(0, -1).trim() : amount, `${subject}: the amount`);
  return {
    amount: relative ? rational(size.numerator, 100n * size.denominator) : size,
    relative,
    cost: numberOf(cost, `${subject}: the cost`),
  };
}

function numberOf(value: unknown, what: string): Rational {
  if (value === undefined || value === null || value === "") throw new ShapeError(`${what} of an offer is missing`);
  if (typeof value === "object" ? isFraction(value) : parseRational(String(value))) {
    return nonNegative(value as ExactValue, what);
  }
  throw new ShapeError(`${what}${typeof value === "object" ? "" : ` ${quote(String(value))}`} is not a number`);
}

/** Reads the `offers` attributes of one input. Vertices with the same offers share a list. */
export class OfferReader {
  /** Whether the input's version defines the attribute. Elsewhere one of another shape is the user's own. */
  strict = false;
  readonly #known = new Map<string, StatedOffers>();
  #ignored = 0;
  #firstFault = "";

  /** Undefined for a value that is ignored. */
  read(value: unknown, id: string): StatedOffers | undefined {
    const key = keyOf(value);
    const known = key === undefined ? undefined : this.#known.get(key);
    if (known) return known;
    try {
      const offers = parseOffers(value, `the offers of vertex ${quote(id)}`);
      if (key !== undefined && this.#known.size < REMEMBERED_LISTS) this.#known.set(key, offers);
      return offers;
    } catch (error) {
      if (this.strict || !(error instanceof ShapeError)) throw error;
      if (this.#ignored++ === 0) this.#firstFault = error.message;
      return undefined;
    }
  }

  note(): string | undefined {
    if (this.#ignored === 0) return undefined;
    const vertices = counted(this.#ignored, "vertex", "vertices");
    return `ignored the attribute "offers" of ${vertices}, since it has another shape (${this.#firstFault})`;
  }
}

/** The same for values that state the same offers. Undefined where that is not plain to see. */
function keyOf(value: unknown): string | undefined {
  if (typeof value === "string") return `text ${value}`;
  const isPlain = (part: unknown): boolean => typeof part === "string" || typeof part === "number";
  if (!Array.isArray(value) || !value.every((item) => isPlain(item?.amount) && isPlain(item?.cost))) return undefined;
  return JSON.stringify(value.map(({ amount, cost }) => [amount, cost]));
}
