/** A mistake in what the user gave us. The message is for them: it names the cause and the cure. */
export class InputError extends Error {
  override name = "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
