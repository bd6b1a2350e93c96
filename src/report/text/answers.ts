// What a solve, a curve or a stress test found, in each form that the command and the page can hand out.
import type { Instance } from "../../instance/instance.js";
import type { Simulation } from "../../instance/spread/simulate.js";
import type { CurveResult } from "../../planning/curve/curve-result.js";
import type { StressResult } from "../../planning/stress-result.js";
import type { SolveResult } from "../../solver/portfolio/result.js";
import { explain } from "../explain.js";
import type { ReportWording } from "../html/shell.js";
import { curveSummary, resultSummary, simulationSummary, stressSummary } from "./summary.js";
import { chanceTable, curveTable, vertexTable } from "./tables.js";

export interface Answer {
  readonly json: object;
  csv(): string;
  summary(): string;
  /** `title` names the network. */
  report(title: string, wording?: ReportWording): Promise<string>;
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** The answer of `solve` or `simulate`. */
export function cascadeAnswer(
  instance: Instance,
  subject: SolveResult | Simulation,
  maxRounds: number | undefined,
): Answer {
  return {
    json: subject,
    csv: () => vertexTable(instance, subject.problem, subject.rounds ? explain(instance, subject, { maxRounds }) : []),
    summary: () => ("status" in subject ? resultSummary(instance, subject) : simulationSummary(instance, subject)),
    report: async (title, wording) =>
      (await import("../html/html.js")).htmlReport(instance, subject, { title, maxRounds, ...wording }),
  };
}

export function curveAnswer(instance: Instance, result: CurveResult): Answer {
  return {
    json: result,
    csv: () => curveTable(instance, result),
    summary: () => curveSummary(instance, result),
    report: async (title, wording) =>
      (await import("../html/curve-html.js")).curveReport(instance, result, { title, ...wording }),
  };
}

export function stressAnswer(instance: Instance, result: StressResult): Answer {
  return {
    json: result,
    csv: () => chanceTable(instance, result),
    summary: () => stressSummary(instance, result),
    report: async (title, wording) =>
      (await import("../html/stress-html.js")).stressReport(instance, result, { title, ...wording }),
  };
}
