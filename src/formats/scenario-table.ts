import type { ScenarioTable, UncertaintyOptions } from "../instance/uncertainty/options.js";
import { InputError, quote } from "../util/errors.js";
import { parseRational } from "../util/rational.js";
import { Cursor } from "./building/cursor.js";
import { type FileSource, fileName, gunzipped, isZip, readBytes } from "./bytes.js";
import { decode } from "./encoding.js";
import { textTable } from "./tables/text-table.js";

/** Reads a text table with a header: the ids in its first column, and then a column of thresholds for each scenario. */
export async function readScenarioTable(path: FileSource): Promise<ScenarioTable> {
  const name = fileName(path);
  const cursor = new Cursor(name);
  const packed = await readBytes(path);
  return cursor.runAsync(async () => {
    const bytes = await gunzipped(packed);
    if (isZip(bytes)) throw new InputError("a table of scenarios must be text; save the sheet as CSV");
    const isHeader = (cells: readonly string[]): boolean =>
      cells.length > 1 && (/^id$/i.test(cells[0]) || !cells.slice(1).some(isThreshold));
    const table = textTable(decode(bytes, [], name), cursor, [], { isHeader, warner: { warn: () => {} } });
    const [first] = table.head;
    if (!first || first.cells.length < 2)
      throw new InputError("it needs a column of ids, and a column for each scenario");
    const rows: ScenarioTable["rows"][number][] = [];
    table.forEach(first.line + Number(isHeader(first.cells)), ([id, ...cells]) => {
      // A comma inside a cell is a decimal mark, unless it could separate thousands.
      const thresholds = cells.map((cell) => cell.replace(/^(\d+),(?!\d{3}$)(\d+%?)$/, "$1.$2"));
      const bad = thresholds.find((cell) => !isThreshold(cell));
      if (bad !== undefined) throw new InputError(`the threshold ${quote(bad)} of ${quote(id)} is not a number`);
      const width = first.cells.length - 1;
      if (cells.length !== width)
        throw new InputError(`${quote(id)} has ${cells.length} thresholds for ${width} scenarios`);
      rows.push({ id, thresholds });
    });
    return { name, rows };
  });
}

function isThreshold(cell: string): boolean {
  return parseRational(cell.replace(/\s*%$/, "").replace(",", ".")) !== undefined && !/,\d{3}$/.test(cell);
}

/** @internal The same options, with a table that they give as a path read. */
export async function withScenarioTable<Options extends UncertaintyOptions>(options: Options): Promise<Options> {
  const { scenarioTable } = options;
  return typeof scenarioTable === "string"
    ? { ...options, scenarioTable: await readScenarioTable(scenarioTable) }
    : options;
}
