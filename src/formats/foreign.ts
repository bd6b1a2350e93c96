// Formats that are recognised but not read. Each refusal names the format and the way to a file that can be read.
import { latin1Text } from "../platform/bytes.js";
import { extensionOf } from "../platform/files.js";
import { InputError } from "../util/errors.js";

interface ForeignFormat {
  readonly complaint: string;
  /** Matches the first bytes of such a file, read as Latin-1. */
  readonly signature: RegExp;
  /** For files whose signature is packed away or absent. An extension counts only if the file is not text. */
  readonly extension?: RegExp;
}

const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  {
    complaint:
      'it is a Parquet file; export it as CSV, in Python with pandas.read_parquet(FILE).to_csv("edges.csv", index=False)',
    signature: /^PAR[1E][^\s!-~]/,
    extension: /^\.parquet$/,
  },
  {
    complaint:
      'it is an Arrow or Feather file; export it as CSV, in Python with pandas.read_feather(FILE).to_csv("edges.csv", index=False)',
    signature: /^(?:ARROW1|FEA1)\0/,
  },
  {
    complaint:
      'it is R data; open it in R with readRDS() or load(), and export a table with write.csv(x, "edges.csv"), ' +
      'or a graph with igraph::write_graph(g, "network.graphml", "graphml")',
    signature: /^(?:RD[XAB][23]\r?\n[XAB]\r?\n|X\n\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n)/,
    extension: /^\.(?:rds|rda|rdata)$/,
  },
  {
    complaint:
      'it is a MATLAB file; load it in MATLAB, and export the matrix A with writematrix(full(A), "matrix.csv")',
    signature: /^MATLAB \d\.\d MAT-file/,
    extension: /^\.mat$/,
  },
  {
    complaint: 'it is a Stata file; open it in Stata, and export it as CSV with: export delimited using "edges.csv"',
    signature: /^<stata_dta>/,
    extension: /^\.dta$/,
  },
  { complaint: "it is an SPSS file; open it in SPSS, and export it as CSV", signature: /^\$FL[23]@\(#\)/ },
  {
    complaint:
      "it is a PDF document; export the data as CSV from its source, or copy the table to a spreadsheet and save it as .xlsx",
    signature: /^\s*%PDF-\d/,
  },
  {
    complaint: "it is an old or encrypted Excel workbook; save it as .xlsx or CSV, without a password",
    signature: /^\xd0\xcf.\xe0/,
  },
  { complaint: "it is packed with bzip2; unpack it first", signature: /^BZh\d1AY/ },
  { complaint: "it is packed with xz; unpack it first", signature: /^\xfd7zXZ/ },
  { complaint: "it is packed with zstd; unpack it first", signature: /^\(\xb5\/\xfd/ },
  { complaint: "it is packed with 7-Zip; unpack it first", signature: /^7z\xbc\xaf/ },
  { complaint: "it is in UTF-32; save it as UTF-8", signature: /^(?:\xff\xfe\0\0|\0\0\xfe\xff)/ },
];

const SAMPLE_BYTES = 1000;

/** Throws if the bytes are in a format that is known and not read. */
export function refuseForeignFormat(bytes: Uint8Array, name: string): void {
  const start = latin1Text(bytes.subarray(0, SAMPLE_BYTES));
  // Text in UTF-16 has zero bytes too, but never three in a row. R packs its data with bzip2 too.
  const ending = start.includes("\0\0\0") || start.startsWith("BZh") ? extensionOf(name.replace(/\.gz$/i, "")) : "";
  const format = FOREIGN_FORMATS.find(({ signature, extension }) => signature.test(start) || extension?.test(ending));
  if (format) throw new InputError(format.complaint);
}
