// graphology keeps neighbours in plain objects, where names such as `constructor` are taken. A vertex with such an id
// gets another key, and its id goes in the attribute `originalId`.
import type { Attributes } from "./attributes.js";

function isUnsafe(id: unknown): id is string {
  return typeof id === "string" && id in Object.prototype;
}

export function safeKeys(ids: readonly string[]): string[] {
  return ids.map((id) => {
    if (!isUnsafe(id)) return id;
    let key = `${id}'`;
    while (ids.includes(key)) key += "'";
    return key;
  });
}

export function idOfKey(key: string, { originalId }: Attributes): string {
  return isUnsafe(originalId) && key.startsWith(`${originalId}'`) ? originalId : key;
}
