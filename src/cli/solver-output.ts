// Reads the solution files of other solvers: CBC's, and the `name value` form of Gurobi and SCIP.
import { InputError, quote } from "../util/errors.js";

export interface SolverOutput {
  /** Variables that the file leaves out are zero. */
  readonly values: Map<string, number>;
  readonly objective?: number;
  /** The solver's own verdict, if the file has no solution. */
  readonly failure?: string;
}

const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/.source;
const CBC_HEADER = /^[a-z][^#]* - objective value /i;
/** A line of CBC's file: position, name, value and reduced cost. CBC stars a value that is outside its bounds. */
const CBC_VALUE = new RegExp(`^(?:\\*\\*\\s*)?\\d+\\s+(?<name>\\S+)\\s+(?<value>${NUMBER})\\s+\\S+$`, "i");
/** A line with a name and a value, to which SCIP adds the objective coefficient. */
const NAMED_VALUE = new RegExp(`^(?<name>[a-z_]\\S*)\\s+(?<value>${NUMBER})(?:\\s+\\(obj:.*\\))?$`, "i");
/** What exported models call their constraints. */
const ROW_NAME = /^r\d+$/;
const REMARK = /^(#|solution status:|objective value:|no solution available)/i;
const OBJECTIVE = new RegExp(`objective value\\s*[:=]?\\s*(${NUMBER})`, "i");
const FAILURE = /^[^#]*(infeasible|unbounded|no integer solution|no solution available)/i;

export function parseSolverOutput(text: string, file: string): SolverOutput {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  if (!lines.some(Boolean)) throw new InputError(`${file} is empty; give a result, or a solver's solution file`);
  const cbc = CBC_HEADER.test(lines[0]);
  const values = new Map<string, number>();
  const remarks: string[] = [];
  for (const [index, line] of lines.entries()) {
    if (line === "" || REMARK.test(line) || (cbc && index === 0)) {
      remarks.push(line);
      continue;
    }
    const { name, value } = (cbc ? CBC_VALUE : NAMED_VALUE).exec(line)?.groups ?? {};
    if (name === undefined) {
      throw new InputError(
        `${file}:${index + 1}: ${quote(line)} is not a variable and its value; ` +
          "give a result as JSON or CSV, or a solution file of CBC, Gurobi or SCIP",
      );
    }
    // CBC can be asked to list the constraints first.
    if (cbc && ROW_NAME.test(name)) continue;
    if (values.has(name)) throw new InputError(`${file}:${index + 1}: variable ${quote(name)} has a second value`);
    values.set(name, Number(value));
  }
  const stated = OBJECTIVE.exec(remarks.join("\n"));
  return {
    values,
    objective: stated ? Number(stated[1]) : undefined,
    failure: remarks.find((line) => FAILURE.test(line)),
  };
}
