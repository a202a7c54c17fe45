/** A mistake in what the user gave us. The message is for them: it names the cause and the cure. */
export class InputError extends Error {
  override name = "InputError";
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EEXIST: "it is a file",
  ENOTDIR: "part of its path is a file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the disk is read-only",
  EIO: "the disk gave an error",
  EMFILE: "too many files are open",
  ENFILE: "too many files are open",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
};

/** Why the system refused to read or write a file, in plain words. Undefined for other errors. */
export function systemCauseOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? SYSTEM_CAUSES[String(error.code)] : undefined;
}

export function cannotWrite(path: string, error: unknown): InputError {
  const cause = systemCauseOf(error) ?? messageOf(error);
  return new InputError(`Cannot write to ${path}: ${cause}.`, { cause: error });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
