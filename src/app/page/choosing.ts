// Choosing files: with a picker, by dropping them, or from the examples.
import examples from "embedded:examples";
import type { PossibleReading } from "../../formats/building/ambiguity.js";
import { byId } from "../../report/page/dom.js";
import { PLACES } from "../controls.js";
import type { Upload } from "../messages.js";
import { runJob } from "./engine-link.js";
import { adopt, currentValues, offer, setValue } from "./fields.js";
import { clearErrors, showErrorAt } from "./refusal.js";
import { keepFile, uploadOf } from "./uploads.js";

const EXAMPLES: Record<string, string> = JSON.parse(examples);

/** The controls that speak of one file's columns and layout. */
const OF_ONE_FILE = ["reverse", "threshold-column", ...Object.keys({ ...PLACES.columns, ...PLACES.reading })];

let loading = Promise.resolve();

/** Resolves once the files that were chosen so far are in their controls. */
export function filesLoaded(): Promise<void> {
  return loading;
}

const nameOf = (title: string | undefined): string | undefined => uploadOf(title)?.name;

/** A file with the name of the present network is a mended copy, and keeps the settings and the table of people. */
function chooseNetwork(ties: string, people?: string): void {
  const { file, nodes, threshold } = currentValues();
  const isAnother = file !== undefined && nameOf(file) !== nameOf(ties);
  if (isAnother) {
    for (const id of OF_ONE_FILE) setValue(id, undefined);
    if (threshold === "column") setValue("threshold", undefined);
    offer(undefined);
  }
  setValue("file", ties);
  setValue("nodes", people ?? (isAnother ? undefined : nodes));
}

/** Two files are the ties and the people. A lone file is the network, unless it is a mended table of people. */
async function chooseOwn(titles: readonly string[]): Promise<void> {
  if (titles.length > 2)
    throw new Error(`${titles.length} files are too many: choose the ties, and at most one table of people`);
  const { file, nodes } = currentValues();
  const [first, second] = titles;
  byId<HTMLSelectElement>("example").value = "";
  if (second !== undefined) {
    let ties = 0;
    await runJob({ kind: "pair", files: titles.map(uploadOf) as Upload[] }, (reply) => {
      if (reply.kind === "ties") ties = reply.position;
    });
    chooseNetwork(titles[ties], titles[1 - ties]);
  } else if (nameOf(first) === nameOf(nodes) && nameOf(first) !== nameOf(file)) setValue("nodes", first);
  else chooseNetwork(first);
}

export function startChoosing(onChosen: () => void): void {
  /** Reads files for the control `id`, at which any error then stands. */
  const load = (id: string, files: File[], place: (titles: string[]) => unknown): void => {
    if (files.length === 0) return;
    clearErrors([id]);
    loading = loading
      .then(async () => place(await Promise.all(files.map(keepFile))))
      .then(onChosen, (error) => showErrorAt(id, error.message));
  };
  for (const picker of document.querySelectorAll<HTMLInputElement>("input[type=file]")) {
    const { id } = picker;
    picker.addEventListener("change", () => {
      load(id, [...(picker.files ?? [])], id === "file" ? chooseOwn : ([title]) => setValue(id, title));
      // Clearing the picker lets the same file be chosen again, after it was mended.
      picker.value = "";
    });
  }
  const menu = byId<HTMLSelectElement>("example");
  menu.addEventListener("change", () => {
    const files = menu.value.match(/\S+/g)?.map((name) => new File([EXAMPLES[name]], name)) ?? [];
    const options: PossibleReading["options"] = { ...menu.selectedOptions[0].dataset };
    load("file", files, ([ties, people]) => {
      chooseNetwork(ties, people);
      adopt(options);
    });
  });
  byId("swap").addEventListener("click", () => {
    const { file, nodes } = currentValues();
    chooseNetwork(nodes as string, file);
    onChosen();
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (!byId("file").matches(":disabled")) load("file", [...event.dataTransfer.files], chooseOwn);
  });
}
