// The library's messages name the command's flags and options. This is the one place that turns them into the page's words.
import { CONTROLS } from "./controls.js";

export interface Reworded {
  readonly text: string;
  /** The control that the message is about. */
  readonly subject?: string;
  /** The controls that the message names. */
  readonly named: readonly string[];
}

/** Remedies that spell out the syntax of options, with what the page says instead. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/--threshold majority, strict-majority.*?constant:Q/, "a rule under --threshold"],
  [/--threshold column:NAME/, "--threshold=column"],
  [/--threshold "column:/, '--threshold-column "'],
  [/--parallel sum, max or first/, "--parallel"],
  [/--undirected/, "--directed=false"],
  [/--problem tssw/, "--problem="],
  [/^draw "uniform:[^"]*" has its larger end first/, "--lowest is above --highest"],
  [/^(scenarios needs something uncertain): give .*/, "$1: give --dropout or --draw too"],
  [/^a margin and scenarios are (.*); give one of them/, "--margin and --plan-for are $1; clear one of them"],
];

const QUOTED = /"(?:[^"\\]|\\.)*"/.source;
/** A word after a flag is its value if the clause or the flag ends there. */
const VALUE = String.raw`=(?:${QUOTED}|[^\s;,)]*)| ${QUOTED}| (?:[A-Z]|FILE|NAME|COLUMN|RULE)\b(?!=)| (?!instead|--)[\w.,/:=+-]+(?=$|[;)]| --)| (?:sum|otvw)\b`;
/** Quoted text is the user's, and is matched so that no flag is found inside it. */
const FLAG = new RegExp(`${QUOTED}|(?<=^|[ (])(give )?--([a-z][a-z-]*)(${VALUE})?`, "g");

export function inPageWords(message: string): Reworded {
  const named: string[] = [];
  const phrased = PHRASES.reduce(
    (text, [phrase, words]) =>
      text.replace(new RegExp(`${QUOTED}|(${phrase.source})`, "g"), (match, own) =>
        own ? match.replace(phrase, words) : match,
      ),
    message,
  );
  const flagged = withSubjectFlag(phrased);
  const text = flagged.replace(FLAG, (match, give?: string, id: string = "", value: string = "") => {
    if (!Object.hasOwn(CONTROLS, id)) return match;
    named.push(id);
    return `${give ? "use " : ""}${settingWords(id, value)}`;
  });
  // A message about a column starts with the place in the file.
  const subject = /^(?:[^;"]*?: )?--([a-z-]+)/.exec(flagged)?.[1];
  return {
    text: text.replace(/” “/g, "” and “").replace(/^(“[^”]*”):(?= (?:needs|is|has|asks) )/, "$1"),
    subject: named.find((id) => id === subject),
    named,
  };
}

export function pageText(message: string): string {
  return inPageWords(message).text;
}

/** The library starts a message about an option's value with the option's name, which here becomes its flag and a colon. */
function withSubjectFlag(message: string): string {
  for (const [id, { subject }] of Object.entries(CONTROLS)) {
    const start = subject ?? new RegExp(`^${id.replace("-", "[- ]")}(?= (?:["\\d-]|needs |is \\d|has more))`);
    if (start.test(message)) return message.replace(start, `--${id}:`);
  }
  return message;
}

/** A control's name, with the choice that `value` stands for. `value` starts with the space or `=` after the flag. */
function settingWords(id: string, value: string): string {
  const { label, choices = {} } = CONTROLS[id];
  const given = value.slice(1);
  if (choices.true && !value.startsWith("=")) return `“${label}: ${choices.true}”${value}`;
  if (value === "" || /^(?:[A-Z]|FILE|NAME|COLUMN|RULE)$/.test(given)) return `“${label}”`;
  return `“${label}: ${Object.hasOwn(choices, given) ? choices[given] : given.replace(/^"(.*)"$/, "$1")}”`;
}
