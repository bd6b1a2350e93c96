import type { Meaning } from "../cascade-model.js";

const PREFIX = { seed: "x", incentive: "p", active: "z", position: "t", choice: "c", paid: "b" } as const;

/** A variable's name in an exported model. It is made of vertex positions, so that any id is safe. */
export function nameOf(meaning: Meaning): string {
  if (meaning.kind === "constant") return "one";
  if (meaning.kind === "round") return `a${[meaning.vertex, meaning.round, meaning.scenario ?? []].flat().join("_")}`;
  if (meaning.kind === "offer") return `o${meaning.vertex}_${meaning.level}`;
  if (meaning.kind === "arc") return `y${meaning.source}_${meaning.target}`;
  return PREFIX[meaning.kind] + meaning.vertex;
}
