// The form's controls as options. A control's id is the name of its option.

import type { PossibleReading } from "../../formats/building/ambiguity.js";
import type { ReadOptions } from "../../formats/read.js";
import type { Problem } from "../../instance/task.js";
import { byId } from "../../report/page/dom.js";
import type { Job, Question } from "../messages.js";

const control = (id: string): HTMLInputElement => byId<HTMLInputElement>(id);

/** A control's text, or undefined if the control is empty or does not apply. */
function text(id: string): string | undefined {
  const { value, disabled } = control(id);
  return disabled || value.trim() === "" ? undefined : value.trim();
}

function number(id: string): number | undefined {
  return text(id) === undefined ? undefined : control(id).valueAsNumber;
}

/** A percentage as an exact share. */
function share(id: string): string | undefined {
  const [digits, exponent = 0] = text(id)?.split(/e/i) ?? [];
  return digits && `${digits}e${Number(exponent) - 2}`;
}

function choice(id: string): boolean | undefined {
  return text(id) === undefined ? undefined : text(id) === "true";
}

/** The lines of a control, which hold ids or names and so stay as they were typed. */
function lines(id: string): string[] | undefined {
  const typed = control(id)
    .value.split("\n")
    .filter((line) => line.trim() !== "");
  return typed.length === 0 ? undefined : typed;
}

export function problem(): Problem {
  return control("otvw").checked ? "otvw" : "tssw";
}

/** Shows the controls that the choices so far call for, and only those. */
export function showRelevant(): void {
  const relevant = {
    fraction: text("threshold") === "fraction",
    constant: text("threshold") === "constant",
    offers: problem() === "otvw",
  };
  for (const [id, isRelevant] of Object.entries(relevant)) {
    control(id).disabled = !isRelevant;
    (control(id).parentElement as HTMLElement).hidden = !isRelevant;
  }
}

export function readOptions(): ReadOptions {
  const [rule, amount] = [text("threshold"), share("fraction") ?? text("constant")];
  const isHalfDone = (rule === "fraction" || rule === "constant") && amount === undefined;
  return {
    threshold: amount === undefined && !isHalfDone ? rule : `${rule}:${amount ?? ""}`,
    ...Object.fromEntries(
      ["offers", "weight", "parallel", "format", "source", "missing", "member"].map((id) => [id, text(id)]),
    ),
    target: lines("target"),
    where: lines("where"),
    directed: choice("directed"),
    unweighted: choice("unweighted"),
    header: choice("header"),
    comments: choice("comments"),
  } as ReadOptions;
}

/** Sets the controls to the options of one possible reading of the file. */
export function adopt({ undirected, ...others }: PossibleReading["options"]): void {
  for (const [id, value] of Object.entries({ ...others, ...(undirected && { directed: false }) })) {
    // An empty list of words becomes a comma, since an empty control would mean the default words.
    control(id).value = [value].flat().join("\n") || ",";
  }
}

export function jobFor(kind: Question): Job {
  if (kind === "stress")
    return { kind, options: { dropout: share("dropout") ?? 0, noise: share("noise"), trials: number("trials") } };
  const options = {
    problem: problem(),
    timeLimit: number("time-limit") ?? Infinity,
    maxRounds: number("max-rounds"),
    margin: share("margin"),
    require: lines("require"),
    forbid: lines("forbid"),
  };
  if (kind === "curve") return { kind, options };
  return { kind, options: { ...options, coverage: share("coverage"), budget: text("budget") } };
}

/** Opens the fold that a control is in. */
export function unfold(inner: HTMLElement): void {
  inner.closest("details")?.setAttribute("open", "");
}

/** For each flag that has no control of its own name, the control that stands in for it. */
const STAND_INS: Record<string, string> = { undirected: "directed" };

/** A message in which each of the command's flags has become the name of its control. */
export function withControlNames(message: string, onNamed?: (control: HTMLElement) => void): string {
  return message.replace(/(?<=^|[ (])--([a-z-]+)( FILE| NAME| COLUMN)?/g, (flag, name: string) => {
    const named = document.getElementById(STAND_INS[name] ?? name) as HTMLInputElement | null;
    const label = named?.labels?.[0]?.firstChild?.textContent?.trim();
    if (!named || !label) return flag;
    onNamed?.(named);
    const option = { directed: "true", undirected: "false", unweighted: "true" }[name];
    const setting = option && named.querySelector(`[value=${option}]`)?.textContent;
    return setting ? `“${label}: ${setting}”` : `“${label}”`;
  });
}
