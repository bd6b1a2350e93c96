/** Bad input or usage. The message names the cause and, where there is one, the remedy. */
export class InputError extends Error {
  override name = "InputError";
}

/** Well-formed input that passes a stated limit. */
export class LimitError extends InputError {
  override name = "LimitError";
}

/** An instance outside the conditions of the algorithm that was asked for. */
export class NotApplicableError extends InputError {
  override name = "NotApplicableError";
}

/** Quotes a user's text for a message, shortened and with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

const MOST_QUOTED = 10;

/** Quotes the first few of a user's texts, and counts the rest. */
export function quoteSome(texts: readonly string[]): string {
  const shown = texts.slice(0, MOST_QUOTED).map(quote).join(", ");
  return texts.length > MOST_QUOTED ? `${shown} and ${texts.length - MOST_QUOTED} more` : shown;
}
