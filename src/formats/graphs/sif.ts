import { InputError, quote } from "../../util/errors.js";
import type { Draft } from "../building/draft.js";
import { Layers } from "../building/layers.js";
import { refuseWeightName } from "../counts.js";
import { forEachLine, words } from "../lines.js";
import { keepsRelation } from "./relations.js";

/**
 * Reads Cytoscape's simple interaction format: a source, a kind of interaction and its targets, or a vertex alone.
 * If the file has a tab, only tabs separate, and names may hold spaces.
 */
export function readSif(text: string, draft: Draft): void {
  refuseWeightName(draft);
  const tabbed = /\S *\t+ *\S/.test(text);
  const layers = new Layers(draft, "relations", "the interactions", "interaction");
  forEachLine(text, draft.cursor, (line) => {
    if (line === "" || /^#(?:\s|$)/.test(line)) return;
    const [source, kind, ...targets] = tabbed ? line.split(/ *\t\s*/) : words(line);
    if (kind !== undefined && targets.length === 0) {
      throw new InputError(`${quote(line)} is not a source, an interaction and a target; is the file truncated?`);
    }
    const u = draft.vertex(source);
    for (const target of targets) {
      const v = draft.vertex(target);
      if (!keepsRelation(draft, kind)) continue;
      layers.add(kind, u, v);
      draft.addEdge(u, v);
    }
  });
  layers.finish();
}
