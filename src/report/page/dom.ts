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

export function row(cells: readonly (Node | string)[]): HTMLElement {
  return element("tr", ...cells.map((cell) => element("td", cell)));
}

/** Replaces an element's children by a list that may be too long to pass as arguments. */
export function fill(parent: HTMLElement, children: readonly Node[]): HTMLElement {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
  return parent;
}
