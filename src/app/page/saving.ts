import { uploadOf } from "./uploads.js";

const TYPES = { json: "application/json", csv: "text/csv", html: "text/html" };

export type Extension = keyof typeof TYPES;

/** Downloads a text, named after the network's file and after `what` the text is. */
export function save(network: string | undefined, what: string, extension: Extension, contents: string): void {
  const stem = uploadOf(network)?.name.replace(/\.[^.]*$/, "");
  const href = URL.createObjectURL(new Blob([contents], { type: TYPES[extension] }));
  const download = `${stem}-${what.toLowerCase().replace(/\W+/g, "-")}.${extension}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
