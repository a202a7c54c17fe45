import { ANSWERS_VERSION, Answers } from "./answers.ts";
import { InputError } from "./errors.ts";
import { parseJson } from "./json.ts";
import { MAX_ANSWERS_MEGABYTES } from "./limits.ts";
import { mistakesIn } from "./mistakes.ts";

/** `source` says in an error where the text came from. One mistake refuses all, so none is dropped unseen. */
export function parseAnswers(text: string, source: string): Answers {
  if (text.length > MAX_ANSWERS_MEGABYTES * 1e6) {
    throw new InputError(`${source} is larger than ${MAX_ANSWERS_MEGABYTES} MB.`);
  }
  if (!text.trim()) {
    throw new InputError(`${source} is empty. Restore it from a copy, or delete it.`);
  }
  const json = parseJson(text, source);
  const version: unknown = Reflect.get(Object(json), "version");
  if (typeof version === "number" && version > ANSWERS_VERSION) {
    throw new InputError(
      `${source} has version ${version}, and this a11y-quorum reads up to version ${ANSWERS_VERSION}. Update a11y-quorum.`,
    );
  }
  const { data, error } = Answers.safeParse(json, { reportInput: true });
  if (data) return data;
  const mistakes = mistakesIn(error, Answers, { keyIs: "field" });
  throw new InputError(`Correct the answers in ${source}:\n${mistakes}`);
}
