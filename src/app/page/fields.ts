// The form's controls as elements: building them, and reading and setting their values.
import type { PossibleReading } from "../../formats/building/ambiguity.js";
import { button, byId, element } from "../../report/page/dom.js";
import { CONTROLS, type Control, PLACES, type Place, type Values } from "../controls.js";
import type { Choice, Menus } from "../messages.js";
import { settingTexts } from "./settings.js";

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const NUMBER = { type: "number", min: 0, step: "any" };
const LINES = { rows: 2, spellcheck: "false" };
const ATTRIBUTES = {
  number: NUMBER,
  percent: NUMBER,
  whole: { ...NUMBER, step: 1 },
  check: { type: "checkbox" },
  file: { type: "file" },
  lines: LINES,
  names: LINES,
};

/** The title of the file that each control of the kind `file` holds. */
const titles = new Map<string, string | undefined>();

export const input = (id: string): Input => byId<Input>(id);

export function withClass(className: string, created: HTMLElement): HTMLElement {
  return Object.assign(created, { className });
}

export function buildFields(): void {
  for (const holder of document.querySelectorAll<HTMLElement>("[data-places]")) {
    const controls = `${holder.dataset.places}`.split(" ").flatMap((place) => Object.keys(PLACES[place as Place]));
    holder.append(...controls.map((id) => fieldOf(id, CONTROLS[id])));
  }
}

function fieldOf(id: string, { label, kind, choices, attributes, hint }: Control): HTMLElement {
  const own = element(choices ? "select" : kind === "lines" || kind === "names" ? "textarea" : "input");
  const all = { id, "aria-describedby": `${id}-hint ${id}-error`, ...(kind && ATTRIBUTES[kind]), ...attributes };
  for (const [name, value] of Object.entries(all)) own.setAttribute(name, `${value}`);
  own.append(...Object.entries(choices ?? {}).map(([value, text]) => new Option(text, value)));
  const part = (name: string, tag: string, ...children: string[]): HTMLElement =>
    Object.assign(element(tag, ...children), { id: `${id}-${name}`, className: name });
  const field = element("div", Object.assign(element("label", label), { htmlFor: id }), own);
  if (kind === "file") {
    const onPress = (): void => {
      if (titles.get(id) === undefined) own.click();
      else {
        setValue(id, undefined);
        own.dispatchEvent(new Event("change", { bubbles: true }));
      }
    };
    own.tabIndex = -1;
    field.append(Object.assign(button("Add…", onPress), { id: `${id}-title` }));
  }
  if (kind === "names") field.append(part("matches", "div"));
  field.append(part("hint", "small", hint ?? ""), Object.assign(part("error", "p"), { role: "alert" }));
  return withClass(`field ${kind ?? ""}`, field);
}

/** Lines hold ids and the values of cells, so they stay as they were typed. */
function valueIn(id: string): string | undefined {
  const [own, { kind }] = [input(id), CONTROLS[id]];
  if (kind === "file") return titles.get(id);
  if (kind === "check") return (own as HTMLInputElement).checked ? "true" : undefined;
  if (own instanceof HTMLInputElement) return own.value.trim() || undefined;
  const lines =
    own instanceof HTMLSelectElement ? Array.from(own.selectedOptions, ({ value }) => value) : own.value.split("\n");
  return lines.filter((line) => line.trim() !== "").join("\n") || undefined;
}

export function currentValues(): Values {
  const all: Values = Object.fromEntries(Object.keys(CONTROLS).map((id) => [id, valueIn(id)]));
  return Object.fromEntries(Object.entries(all).filter(([id]) => CONTROLS[id].when?.(all) ?? true));
}

export function setValue(id: string, value: string | undefined): void {
  const own = input(id);
  if (CONTROLS[id].kind === "file") {
    titles.set(id, value);
    byId(`${id}-title`).textContent = id === "file" ? (value ?? "") : value ? `Remove ${value}` : "Add…";
  } else if (own instanceof HTMLSelectElement) {
    const wanted = value?.split("\n") ?? (own.multiple ? [] : [""]);
    const absent = wanted.filter((name) => !Array.from(own.options).some((option) => option.value === name));
    own.append(...absent.map((name) => new Option(/^\d+$/.test(name) ? `column ${name}` : name, name)));
    for (const option of own.options) option.selected = wanted.includes(option.value);
  } else own.value = value ?? "";
}

/** Fills the menus of columns and sheets. What is chosen in them stays chosen. */
export function offer(menus: Menus | undefined): void {
  for (const [id, { menu, choices = {} }] of Object.entries(CONTROLS)) {
    if (!menu) continue;
    const chosen = valueIn(id);
    const all: Choice[] = [...Object.entries(choices), ...(menus?.[menu] ?? [])];
    input(id).replaceChildren(...all.map(([value, text]) => new Option(text, value)));
    setValue(id, chosen);
  }
}

/** Sets the controls to the options of one possible reading of the file. */
export function adopt({ undirected, ...others }: PossibleReading["options"]): void {
  for (const [id, value] of Object.entries({ ...others, ...(undirected && { directed: false }) })) {
    // An empty list of words becomes a comma, since an empty control would mean the default words.
    setValue(id, [value].flat().join("\n") || ",");
  }
}

/** Shows only the controls that apply, and says on each fold what is set inside. */
export function showRelevant(values: Values): void {
  for (const [id, { when }] of Object.entries(CONTROLS))
    if (when) (input(id).parentElement as HTMLElement).hidden = !(id in values);
  for (const fold of byId("form").querySelectorAll("details")) {
    const ids = Object.keys(values).filter((id) => fold.contains(input(id)));
    (fold.querySelector("summary small") as HTMLElement).textContent = settingTexts(values, ids).join(" · ");
  }
}

/** Opens the fold that a control is in. */
export function unfold(id: string): void {
  input(id).closest("details")?.setAttribute("open", "");
}
