export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** A new element. Strings become text, never markup. */
export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  for (const child of children) created.append(child);
  return created;
}

export function button(text: string, onClick: () => void): HTMLElement {
  const created = Object.assign(element("button", text), { type: "button" });
  created.addEventListener("click", onClick);
  return created;
}
