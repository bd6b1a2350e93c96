import { parse } from "csv-parse/sync";
import { unescapeFormula } from "../formats/text.js";
import type { SolutionInput } from "../instance/spread/solution.js";
import { InputError, quote } from "../util/errors.js";

type Row = Partial<Record<string, string>>;

const SEED_CELL = /^(?:(1|true)|0|false|)$/i;

/** Whether the text starts with the header of a result CSV, or of any table with its `id` and `seed` or `incentive`. */
export function isResultTable(text: string): boolean {
  const [header] = text.split(/[\r\n]/, 1);
  const columns = header.split(/[,;\t]/).map((name) => name.replaceAll('"', "").trim().toLowerCase());
  return columns.includes("id") && (columns.includes("seed") || columns.includes("incentive"));
}

/** Reads the seeds or incentives of a result CSV. The column that is filled in tells the problem. */
export function parseResultTable(text: string, file: string): SolutionInput {
  const rows = rowsOf(text, file);
  const idOf = (row: Row): string => unescapeFormula(row.id ?? "");
  const paid = rows.filter((row) => row.incentive);
  if (rows.some((row) => row.seed) === paid.length > 0) {
    throw new InputError(`${file} holds no solution: exactly one of the columns seed and incentive must be filled in`);
  }
  if (paid.length > 0) return { incentives: paid.map((row) => ({ id: idOf(row), amount: row.incentive as string })) };
  const isSeed = (row: Row): boolean => {
    const match = SEED_CELL.exec(row.seed ?? "");
    if (!match) throw new InputError(`${file}: seed ${quote(row.seed ?? "")} of ${quote(idOf(row))} is not 1 or 0`);
    return match[1] !== undefined;
  };
  return { seeds: rows.filter(isSeed).map(idOf) };
}

function rowsOf(text: string, file: string): Row[] {
  try {
    return parse(text, {
      columns: (names: string[]) => names.map((name) => name.toLowerCase()),
      delimiter: /[,;\t]/.exec(text)?.[0],
      skip_empty_lines: true,
      trim: true,
    });
  } catch (error) {
    throw new InputError(`${file}: ${(error as Error).message}`);
  }
}
