import { BYTE_ORDER_MARK, needsByteOrderMark } from "../../formats/text.js";
import type { Instance } from "../../instance/instance.js";
import { curve } from "../../planning/curve/curve.js";
import { solve } from "../../planning/solve.js";
import { stress } from "../../planning/stress.js";
import { stressSettingsOf } from "../../planning/stress-options.js";
import { type Answer, cascadeAnswer, curveAnswer, jsonText, stressAnswer } from "../../report/text/answers.js";
import { curveOutcomeText, curveVerdictText } from "../../report/text/curve-wording.js";
import { curveProgress, type Phrases, solveProgress, stressProgress } from "../../report/text/progress.js";
import { stressOutcomeText } from "../../report/text/stress-wording.js";
import { outcomeText, verdictText } from "../../report/text/wording.js";
import type { SolvedResult } from "../../solver/portfolio/result.js";
import { InputError } from "../../util/errors.js";
import type { Job, Reply } from "../messages.js";
import { readNetwork } from "./reading.js";

/** By default a few small models go to glpk.js, which the page leaves out because of its licence. */
const BACKEND = "highs";

interface Network {
  readonly title: string;
  readonly instance: Instance;
}

interface Found {
  readonly title: string;
  readonly answer: Answer;
  readonly sentences: readonly (string | undefined)[];
  readonly warnings?: readonly string[];
}

/** Holds the network that was read last, and the last plan with the network that it is for. */
export class Workbench {
  private network: Network | undefined;
  private plan: (Network & { readonly result: SolvedResult }) | undefined;

  async carryOut(job: Job, signal: AbortSignal, reply: (reply: Reply) => void): Promise<void> {
    if (job.kind === "read") {
      this.network = undefined;
      const { instance, overview } = await readNetwork(job.file, job.options);
      this.network = { title: job.file.name, instance };
      return reply({ kind: "overview", overview });
    }
    const tell = (phrases: Phrases): void => reply({ kind: "progress", text: phrases.filter(Boolean).join(" · ") });
    const { title, answer, sentences, warnings = [] } = await this.find(job, signal, tell);
    const json = new Blob([jsonText(answer.json)], { type: "application/json" });
    const table = answer.csv();
    const csv = new Blob([table], { type: "text/csv" });
    const csvForExcel = needsByteOrderMark(table) ? new Blob([BYTE_ORDER_MARK, csv], { type: csv.type }) : undefined;
    const headline = sentences.filter(Boolean).join(" ");
    reply({
      kind: "outcome",
      outcome: { title, headline, warnings, hasPlan: this.plan !== undefined, json, csv, csvForExcel },
    });
    reply({ kind: "report", html: await answer.report(title) });
  }

  private async find(
    job: Exclude<Job, { kind: "read" }>,
    signal: AbortSignal,
    tell: (phrases: Phrases) => void,
  ): Promise<Found> {
    if (job.kind === "stress") {
      if (!this.plan) throw new InputError("there is no plan to test yet, so press Solve first");
      const { title, instance, result: plan } = this.plan;
      const { trials } = stressSettingsOf(job.options);
      const result = await stress(instance, plan, {
        ...job.options,
        signal,
        onProgress: (progress) => tell(stressProgress(progress, trials)),
      });
      return { title, answer: stressAnswer(instance, result), sentences: [stressOutcomeText(instance, result)] };
    }
    if (!this.network) throw new InputError("no network has been read yet, so see to step 1 first");
    const { title, instance } = this.network;
    if (job.kind === "curve") {
      const result = await curve(instance, {
        ...job.options,
        backend: BACKEND,
        signal,
        onProgress: (progress) => tell(curveProgress(progress)),
      });
      const sentences = [curveOutcomeText(instance, result), curveVerdictText(result)];
      return { title, answer: curveAnswer(instance, result), sentences, warnings: result.warnings };
    }
    const result = await solve(instance, {
      ...job.options,
      backend: BACKEND,
      signal,
      onProgress: (progress) => tell(solveProgress(progress)),
    });
    this.plan = result.rounds && { title, instance, result };
    const sentences = [result.rounds && outcomeText(instance, result), verdictText(instance, result)];
    return {
      title,
      answer: cascadeAnswer(instance, result, result.conditions.maxRounds),
      sentences,
      warnings: result.warnings,
    };
  }
}
