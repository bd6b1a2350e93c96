// Errors, each at the control that it is about.
import { button, byId, element } from "../../report/page/dom.js";
import { sentence } from "../../report/text/wording.js";
import { parseRational } from "../../util/rational.js";
import type { Values } from "../controls.js";
import type { Refusal } from "../messages.js";
import { adopt, input, unfold } from "./fields.js";

export function showErrorAt(id: string, text: string): void {
  byId(`${id}-error`).textContent = text;
  input(id).setAttribute("aria-invalid", "true");
  unfold(id);
}

export function clearErrors(ids: readonly string[]): void {
  for (const id of ids) {
    byId(`${id}-error`).replaceChildren();
    input(id).removeAttribute("aria-invalid");
  }
}

/** Marks the controls among `ids` that apply and hold something unusable, and returns the first of them. */
export function checkControls(ids: readonly string[], values: Values): string | undefined {
  const faults = ids.filter((id) => id in values).map((id) => [id, faultOf(id, values[id])] as const);
  for (const [id, fault] of faults) if (fault) showErrorAt(id, fault);
  return faults.find(([, fault]) => fault)?.[0];
}

function faultOf(id: string, value: string | undefined): string | undefined {
  const { validity, required, type, min, max } = input(id) as HTMLInputElement;
  if (type === "number" && (validity.badInput || (value && !isExactNumber(value)))) return "This is not a number.";
  if (required && value === undefined) return "This is needed.";
  if (validity.rangeUnderflow) return `This is below ${min}.`;
  if (validity.rangeOverflow) return `This is above ${max}.`;
  return validity.stepMismatch ? "This is not a whole number." : undefined;
}

function isExactNumber(text: string): boolean {
  try {
    return parseRational(text) !== undefined;
  } catch {
    return false;
  }
}

/**
 * Shows a refusal at the control `at`, or else in `box`, with a button for each way to read an ambiguous file.
 * Returns the control, if the refusal stands there.
 */
export function showRefusal(refusal: Refusal, at: string | undefined, box: HTMLElement): HTMLElement | undefined {
  const { text, named, readings } = refusal;
  for (const id of named) unfold(id);
  if (at && readings.length === 0 && !input(at).closest("[hidden]")) {
    showErrorAt(at, text);
    return input(at);
  }
  const remedies = readings.map(({ description, options }) =>
    button(sentence(description).slice(0, -1), () => {
      adopt(options);
      byId("overview").focus();
      box.dispatchEvent(new Event("change", { bubbles: true }));
    }),
  );
  box.replaceChildren(element("p", element("strong", "That did not work: "), text));
  if (remedies.length > 0) box.append(element("p", "Which is it?"), element("div", ...remedies));
  return undefined;
}
