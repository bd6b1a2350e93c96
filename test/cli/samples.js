// Finds the commands and code samples in a Markdown page.
const LANGUAGES = {
  sh: "sh",
  bash: "sh",
  shell: "sh",
  js: "js",
  javascript: "js",
  ts: "ts",
  typescript: "ts",
  python: "py",
};

/** The steps that fetch, install, test or measure the project. `scripts/check-install.js` and `.ci/run` run those. */
export const SETUP = /^(git clone|cd|(\w+=\S+ +)*npm (install|ci|test|run))\b/;

/** The fenced blocks that can be run, each with the `output` in a `text` block straight after it. Any other is data. */
export function samplesOf(markdown) {
  return [...markdown.matchAll(/^ *```(\w*)\n([\s\S]*?)^ *```(?:\n\n```text\n([\s\S]*?)^```)?/gm)]
    .map(([, language, code, output]) => ({ language: LANGUAGES[language], code, output }))
    .filter(({ language }) => language);
}

export function linesOf(script) {
  const lines = script.replaceAll("\\\n", " ").split("\n");
  return lines.map((line) => line.trim()).filter((line) => line && !line.startsWith("#"));
}

export function stepsOf(line) {
  return line.split(/ *&& */);
}
