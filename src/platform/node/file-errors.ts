import { InputError } from "../../util/errors.js";

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

/** Turns a failure of the file system into an error for the user. Any other error is returned as it is. */
export function fileError(error: unknown, action: "read" | "write", path: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (code === undefined || (syscall === undefined && code !== "ERR_INVALID_ARG_VALUE")) return error;
  const missing = action === "read" ? "there is no such file" : "its folder does not exist";
  return new InputError(`cannot ${action} ${path}: ${code === "ENOENT" ? missing : (REASONS[code] ?? message)}`);
}
