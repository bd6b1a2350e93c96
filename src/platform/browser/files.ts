import builtFiles from "embedded:built-files";
import { InputError } from "../../util/errors.js";

export function extensionOf(path: string): string {
  return /[^/](\.[^./]*)$/.exec(path)?.[1].toLowerCase() ?? "";
}

export function readBuiltFile(path: string): string {
  return JSON.parse(builtFiles)[path];
}

export function fileError(error: unknown): unknown {
  return error;
}

function refuseReading(path: string): never {
  throw new InputError(`cannot read ${path}: a browser has no paths; give the file or its contents instead`);
}

function refuseWriting(path: string): never {
  throw new InputError(`cannot write ${path}: a browser has no paths`);
}

export {
  refuseReading as fileChunks,
  refuseReading as fileSize,
  refuseWriting as checkWritable,
  refuseWriting as writingChunks,
};
