// Completes the names of vertices as they are typed.
import { button, byId } from "../../report/page/dom.js";
import { runJob } from "./engine-link.js";

/** Offers a button for each vertex that the line under the cursor may mean, beside any that the line already names. */
export function completeNames(id: string): void {
  const [area, matches] = [byId<HTMLTextAreaElement>(id), byId(`${id}-matches`)];
  let edits = 0;
  area.addEventListener("input", () => {
    const edit = ++edits;
    const lines = area.value.split("\n");
    const line = area.value.slice(0, area.selectionStart).split("\n").length - 1;
    const typed = lines[line];
    const take = (name: string): void => {
      area.value = `${lines.with(line, name).join("\n").replace(/\n+$/, "")}\n`;
      area.focus();
      area.dispatchEvent(new Event("input", { bubbles: true }));
    };
    if (typed.trim() === "") matches.replaceChildren();
    else
      runJob({ kind: "complete", typed }, (reply) => {
        if (reply.kind !== "names" || edit !== edits) return;
        const others = reply.names.filter(([name]) => name !== typed);
        matches.replaceChildren(...others.map(([name, text]) => button(text, () => take(name))));
      });
  });
}
