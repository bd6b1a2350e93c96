import { listingOf } from "../../formats/building/listing.js";
import { writeJson } from "../../formats/graphs/json.js";
import { readScenarioTable } from "../../formats/scenario-table.js";
import { curve } from "../../planning/curve/curve.js";
import type { CurveResult } from "../../planning/curve/curve-result.js";
import { dropoutCheck } from "../../planning/dropout-check.js";
import { solve } from "../../planning/solve.js";
import { stress } from "../../planning/stress.js";
import { stressSettingsOf } from "../../planning/stress-options.js";
import { type Answer, cascadeAnswer, curveAnswer, jsonText, stressAnswer } from "../../report/text/answers.js";
import { curveOutcomeText, curveVerdictText } from "../../report/text/curve-wording.js";
import { curveProgress, type Phrases, solveProgress, stressProgress } from "../../report/text/progress.js";
import { stressOutcomeText } from "../../report/text/stress-wording.js";
import { outcomeText, verdictText } from "../../report/text/wording.js";
import type { SolvedResult, SolveResult } from "../../solver/portfolio/result.js";
import { InputError } from "../../util/errors.js";
import type { Job, Outcome, Question, Reply, Trial } from "../messages.js";
import { pageText } from "../wording.js";
import { completions } from "./completion.js";
import { type Held, planAt, planFigures, pointTexts, tiedPlan, tiesText, trialOf } from "./plans.js";
import { asFile, readNetwork } from "./reading.js";
import { tiesAmong } from "./tables.js";

/** By default a few small models go to glpk.js, which the page leaves out because of its licence. */
const BACKEND = "highs";

type Network = Omit<Held<unknown>, "result">;

interface Found extends Pick<Outcome, "plan" | "candidates"> {
  readonly title: string;
  readonly answer: Answer;
  readonly sentences: readonly (string | undefined)[];
  readonly warnings?: readonly string[];
  readonly trial?: () => Trial;
}

/** Holds the network that was read last, and every plan and curve with the network that it was made from. */
export class Workbench {
  private network: Network | undefined;
  private readonly plans = new Map<number, Held<SolvedResult>>();
  private readonly curves = new Map<number, Held<CurveResult>>();
  /** The key of the outcome that is being worked on. */
  private key = 0;

  async carryOut(job: Job, signal: AbortSignal, reply: (reply: Reply) => void): Promise<void> {
    if (job.kind === "pair") return reply({ kind: "ties", position: await tiesAmong(job.files) });
    if (job.kind === "complete")
      return reply({ kind: "names", names: this.network ? completions(this.network.instance, job.typed) : [] });
    if (job.kind === "convert")
      return reply({ kind: "network", json: [...writeJson(listingOf(this.lastRead().instance))].join("") });
    if (job.kind === "read") {
      this.network = undefined;
      this.network = { title: job.file.name, instance: await readNetwork(job, reply) };
      return;
    }
    const key = ++this.key;
    const tell = (phrases: Phrases): void => reply({ kind: "progress", text: phrases.filter(Boolean).join(" · ") });
    const { title, answer, sentences, warnings = [], trial, ...figures } = await this.find(job, signal, tell);
    const words = { headline: pageText(sentences.filter(Boolean).join(" ")), warnings: warnings.map(pageText) };
    reply({ kind: "outcome", outcome: { key, ...words, ...figures, json: jsonText(answer.json), csv: answer.csv() } });
    if (trial) reply({ kind: "trial", trial: trial() });
    reply({ kind: "report", html: await answer.report(title, { reword: pageText }) });
  }

  private lastRead(): Network {
    if (!this.network) throw new InputError("no network has been read yet, so see to step 1 first");
    return this.network;
  }

  private async find(job: Question, signal: AbortSignal, tell: (phrases: Phrases) => void): Promise<Found> {
    if (job.kind === "take") {
      const traced = this.curves.get(job.from);
      if (traced) return this.keep(traced, planAt(traced, job.candidate));
      const plan = this.plans.get(job.from) as Held<SolvedResult>;
      return this.keep(plan, tiedPlan(plan, job.candidate));
    }
    const common = { signal, scenarioTable: job.scenarioTable && (await readScenarioTable(asFile(job.scenarioTable))) };
    if (job.kind === "stress") {
      const plan = this.plans.get(job.plan) as Held<SolvedResult>;
      const { title, instance } = plan;
      const options = { ...job.options, ...common };
      const { trials } = stressSettingsOf(options);
      const result = await stress(instance, plan.result, {
        ...options,
        onProgress: (progress) => tell(stressProgress(progress, trials)),
      });
      const sentences = [stressOutcomeText(instance, result)];
      return { title, answer: stressAnswer(instance, result), sentences, trial: () => trialOf(plan, result) };
    }
    const start = job.kind === "solve" && job.plan !== undefined ? this.plans.get(job.plan) : undefined;
    const network = start ?? this.lastRead();
    const { title, instance } = network;
    if (job.kind === "curve") {
      const result = await curve(instance, {
        ...job.options,
        ...common,
        backend: BACKEND,
        onProgress: (progress) => tell(curveProgress(progress)),
      });
      const traced = { title, instance, result };
      this.curves.set(this.key, traced);
      const sentences = [curveOutcomeText(instance, result), curveVerdictText(result)];
      const answer = curveAnswer(instance, result);
      return { title, answer, sentences, warnings: result.warnings, candidates: pointTexts(traced) };
    }
    const result = await solve(instance, {
      ...job.options,
      ...common,
      start: start?.result,
      backend: BACKEND,
      onProgress: (progress) => tell(solveProgress(progress)),
    });
    return this.keep(network, result);
  }

  /** Keeps a result's plan, if it has a plan. A plan for known thresholds gets a first, short stress test. */
  private keep({ title, instance }: Network, result: SolveResult): Found {
    const { maxRounds } = result.conditions;
    const found = {
      title,
      answer: cascadeAnswer(instance, result, maxRounds),
      sentences: [result.rounds && outcomeText(instance, result), verdictText(instance, result)],
      warnings: result.warnings,
    };
    if (!result.rounds) return found;
    const plan = { title, instance, result };
    this.plans.set(this.key, plan);
    const trial = (): Trial => trialOf(plan, dropoutCheck(instance, result, maxRounds));
    return {
      ...found,
      sentences: [...found.sentences, tiesText(result)],
      plan: planFigures(plan),
      candidates: result.solutions?.map((seeds) => seeds.join(", ") || "no seeds"),
      trial: result.planningMean ? undefined : trial,
    };
  }
}
