import { Unzip, UnzipInflate, type Unzipped, unzipSync } from "fflate";
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError } from "../../util/errors.js";
import { checkSize, mayUnpackPastLimit } from "../bytes.js";

const PUSH_BYTES = 1 << 14;

/** The entries of a zip archive whose names are wanted. Their size is checked before any is unpacked into memory. */
export function unzip(bytes: Uint8Array, wanted: (name: string) => boolean): Unzipped {
  try {
    let stated = 0;
    unzipSync(bytes, {
      filter({ name, originalSize }): boolean {
        if (wanted(name)) stated += originalSize;
        return false;
      },
    });
    checkSize(stated, "unzipped, it");
    if (mayUnpackPastLimit(bytes)) checkUnpackedSize(bytes, wanted);
    return unzipSync(bytes, { filter: ({ name }) => wanted(name) });
  } catch (error) {
    throw error instanceof InputError ? error : damaged(error);
  }
}

export function zipNames(bytes: Uint8Array): string[] {
  const names: string[] = [];
  const filter = ({ name }: { name: string }): boolean => {
    checkLimit(names.push(name), LIMITS.members, "files in the archive");
    return false;
  };
  try {
    unzipSync(bytes, { filter });
    return names;
  } catch (error) {
    throw error instanceof InputError ? error : damaged(error);
  }
}

function damaged(error: unknown): InputError {
  return new InputError(`the zip data is truncated or damaged (${(error as Error).message}); get the file again`);
}

/** Unpacks once without keeping anything, since the sizes that an archive states may be wrong. */
function checkUnpackedSize(bytes: Uint8Array, wanted: (name: string) => boolean): void {
  let size = 0;
  const stream = new Unzip((entry) => {
    entry.ondata = (_error, chunk): void => {
      size += chunk?.length ?? 0;
    };
    if (wanted(entry.name)) entry.start();
  });
  stream.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += PUSH_BYTES) {
    stream.push(bytes.subarray(start, start + PUSH_BYTES));
    checkSize(size, "unzipped, it");
  }
}
