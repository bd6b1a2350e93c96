// What a build of the command shows to scripts, as a list of facts: a later build must show them all, and may show more.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const OFFICES = "examples/offices.csv --nodes examples/offices-nodes.csv";
const CONDITIONS = "--max-rounds 3 --coverage 0.2 --budget 9 --require n --forbid s";
const KARATE = "examples/karate.json";

/** Each run, by the name that its facts carry. A word that starts with @ is a scratch file, and is read afterwards. */
const RUNS = {
  "solve tssw": `solve ${OFFICES} ${CONDITIONS} --json --output @result.csv`,
  "solve otvw": `solve ${OFFICES} --problem otvw --json --output @result.json`,
  "solve feasible": `solve ${KARATE} --threshold unanimous --method degenerate-approximation --json`,
  "solve infeasible": `solve ${OFFICES} --max-rounds 0 --forbid n --json`,
  "solve unknown": `solve ${KARATE} --formulation order --time-limit 0 --json`,
  batch: "solve examples/incentives.json missing.json --json --output @rows.csv --output @rows.json",
  "simulate tssw": `simulate ${KARATE} --seeds 0 --json --output @run.csv`,
  "simulate otvw": "simulate examples/incentives.json --incentives a=1 --json",
  "verify tssw": `verify ${KARATE} --seeds 0 --json`,
  "verify otvw": "verify examples/incentives.json --incentives a=1 --json",
  "analyze undirected": `analyze ${KARATE} --json`,
  "analyze directed": "analyze examples/direction.json --threshold constant:9 --json",
  "export order": `export ${OFFICES} ${CONDITIONS} --output @order.lp`,
  "export rounds": `export ${OFFICES} --problem otvw --formulation rounds --output @rounds.mps`,
  reduce: "reduce examples/incentives.json --to bidirected --output @reduced.json",
  "reduce back": `reduce ${OFFICES} --to bidirected --solution @result.json --output @back.json`,
  generate: "generate path --vertices 3 --output @path.json",
  "convert json": `convert ${OFFICES} --output @offices.json`,
  "convert csv": `convert ${OFFICES} --output @offices.csv`,
  "solve margin": `solve ${OFFICES} --margin 0.1 --json --output @margin.json`,
  "verify margin": `verify ${OFFICES} --solution @margin.json --json`,
  "solve offers": `solve ${OFFICES} --problem otvw --offers 1:1,100%:3 --json --output @offers.csv`,
  "convert offers": `convert ${OFFICES} --offers 1:1,100%:3 --output @offered.json`,
  "solve certificate": `solve ${OFFICES} --certificate @proof.jsonl --json --output @proved.json`,
  "verify certificate": `verify ${OFFICES} --certificate @proof.jsonl --solution @proved.json --json`,
  "verify certificate alone": `verify ${OFFICES} --certificate @proof.jsonl --json`,
  "curve tssw": `curve ${OFFICES} --json --output @curve.csv`,
  "curve otvw": "curve examples/incentives.json --problem otvw --max-rounds 2 --json",
  "stress tssw": `stress ${KARATE} --seeds 0,33 --trials 20 --json --output @stress.csv`,
  "stress otvw": "stress examples/incentives.json --incentives a=1 --noise 0.1 --trials 20 --max-rounds 2 --json",
};

/** Fields whose values are words that programs compare with. */
const WORDS = new Set(["status", "problem", "meaning"]);

/** It has a folder for each release, named after its commit. */
export const RECORDS = join(ROOT, "test/fixtures/released");
export const RELEASES = readdirSync(RECORDS);

export function releasedFacts(release, name) {
  return readFileSync(join(RECORDS, release, name), "utf8")
    .trimEnd()
    .split(/\r?\n/);
}

function run(main, args) {
  return spawnSync(process.execPath, [main, ...args], { cwd: ROOT, encoding: "utf8" });
}

/** The name, aliases, type, choices and default of each positional and flag, as `--help` gives them. */
export function flagFacts(main) {
  const commands = run(main, ["--help"])
    .stdout.split("Options:")[0]
    .matchAll(/^ {2}targetset (\w+)/gm);
  return [...commands].flatMap(([, command]) => {
    const help = run(main, [command, "--help"]).stdout.split("Examples:")[0];
    const entries = help.split(/^(?= {2}\w| {2}-\w, | {6}--\w)/m).slice(1);
    return [help.split("\n")[0], ...entries.flatMap(entryFacts).map((fact) => `${command} ${fact}`)];
  });
}

function entryFacts(entry) {
  const [, alias, name, rest] = /^(?:(-\w), )?(\S+) (.*)/.exec(entry.trim().replace(/\s+/g, " "));
  const choices = /\[choices: (.*?)\]/.exec(rest)?.[1].split(", ") ?? [];
  const fallback = /\[default: (.*?)\]|\(default (\S+)\)/.exec(rest);
  const facts = [
    /\[(string|boolean|array|number)\]/.exec(rest)[1],
    !rest.includes("[required]") && "optional",
    alias && `alias ${alias}`,
    fallback && `default ${fallback[1] ?? fallback[2]}`,
    ...choices.map((choice) => `choice ${choice}`),
  ];
  return facts.filter(Boolean).map((fact) => `${name}: ${fact}`);
}

/** The exit code of each run, the path and type of each JSON field, and the place of each CSV column. */
export function outputFacts(main, folder) {
  return Object.entries(RUNS).flatMap(([name, line]) => {
    const args = line.split(" ").map((word) => (word[0] === "@" ? join(folder, word.slice(1)) : word));
    const { status, stdout } = run(main, args);
    const written = args.filter((_, i) => args[i - 1] === "--output");
    const printed = stdout.split(/^(?=\{)/m).filter(Boolean);
    const facts = [
      `exit code ${status}`,
      ...printed.flatMap((text) => fieldFacts(JSON.parse(text), "stdout")),
      ...written.flatMap((path) => fileFacts(path.replace(/(lp|mps)$/, "map.json"))),
    ];
    return [...new Set(facts)].map((fact) => `${name}: ${fact}`);
  });
}

function fileFacts(path) {
  const text = readFileSync(path, "utf8");
  if (path.endsWith(".json")) return fieldFacts(JSON.parse(text), "file");
  const [header] = text.split("\n");
  return header.split(",").map((column, i) => `column ${i + 1} ${column}`);
}

function fieldFacts(value, path, key) {
  if (Array.isArray(value)) return [`${path} array`, ...value.flatMap((item) => fieldFacts(item, `${path}[]`))];
  if (value === null || WORDS.has(key)) return [`${path} ${JSON.stringify(value)}`];
  if (typeof value !== "object") return [`${path} ${typeof value}`];
  return [`${path} object`, ...Object.entries(value).flatMap(([k, field]) => fieldFacts(field, `${path}.${k}`, k))];
}
