import { button, element } from "../../report/page/dom.js";
import { sentence } from "../../report/text/wording.js";
import type { Refusal } from "../messages.js";
import { adopt, unfold, withControlNames } from "./fields.js";

/** The cause, and a button for each way to read an ambiguous file. */
export function refusalView({ message, readings }: Refusal, onAdopted?: () => void): HTMLElement[] {
  const remedies = readings.map((reading) =>
    button(sentence(reading.description).slice(0, -1), () => {
      adopt(reading.options);
      onAdopted?.();
    }),
  );
  const cause = element("p", element("strong", "That did not work: "), withControlNames(message, unfold));
  return remedies.length === 0 ? [cause] : [cause, element("p", "Which is it?"), element("div", ...remedies)];
}
