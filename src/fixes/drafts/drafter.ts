import type { Draft, DraftCache } from "../../model/evidence.ts";
import type { Secrets } from "../../model/secrets.ts";
import type { ModelSettings } from "../../model/settings.ts";
import { isAllowedHost } from "../../request/address.ts";
import { draftFrom, judgementFrom, validDraft } from "./answer.ts";
import { complete } from "./endpoint.ts";
import { cacheKey, chatRequest, type Question } from "./prompt.ts";

const MAX_FAILURES_IN_A_ROW = 3;

export interface DrafterOptions {
  model: ModelSettings;
  key?: string;
  cache?: DraftCache;
  secrets?: Secrets;
  /** For a scan that is offline: the only hosts that may be called. */
  onlyHosts?: readonly string[];
  signal: AbortSignal;
  /** Gets each new entry for the cache, as it comes. */
  onDraft(entry: DraftCache): void;
}

/** `problem` is a sentence for the page's coverage notes. */
export type Drafted = { draft: Draft } | { problem: string };

/** Asks the model, for all pages of one scan. A question is asked once, however often it comes. */
export class Drafter {
  readonly #options: DrafterOptions;
  readonly #asked = new Map<string, Promise<Drafted>>();
  #failures: string[] = [];
  #judgements = 0;

  constructor(options: DrafterOptions) {
    this.#options = { ...options, key: options.key?.trim() };
  }

  async draft(asked: Question): Promise<Drafted> {
    const question = {
      ...asked,
      context: this.#options.secrets?.redactAll(asked.context) ?? asked.context,
    };
    const key = cacheKey(this.#options.model.name, question);
    const cached = validDraft(this.#options.cache?.[key]);
    if (cached) return { draft: cached };
    const obstacle = this.#asked.has(key) ? undefined : this.#obstacle(question);
    if (obstacle) return { problem: obstacle };
    // Entered at once, so that pages that run side by side neither repeat it nor pass the cap.
    const answer = this.#asked.get(key) ?? this.#ask(key, question);
    this.#asked.set(key, answer);
    return answer;
  }

  #obstacle({ task }: Question): string | undefined {
    const { model, onlyHosts } = this.#options;
    if (onlyHosts && !isAllowedHost(new URL(model.endpoint), onlyHosts)) {
      return "The model was not asked: the scan is offline, and its host is not an allowed one.";
    }
    if (this.#failures.length >= MAX_FAILURES_IN_A_ROW) return this.#failures.at(-1);
    // The first pages' judgements must leave calls for later pages' images that have no text at all.
    if (task === "judge" && this.#judgements >= Math.ceil(model.maxCalls / 2)) {
      return `Some images were not compared with their text: that may take half of the scan’s ${model.maxCalls} model calls.`;
    }
    if (this.#asked.size < model.maxCalls) return undefined;
    return `Some drafts are missing: the scan reached its limit of ${model.maxCalls} model calls.`;
  }

  async #ask(entry: string, question: Question): Promise<Drafted> {
    const { model, key, signal, onDraft } = this.#options;
    const isJudgement = question.task === "judge";
    if (isJudgement) this.#judgements++;
    const request = chatRequest(model.name, question, await question.screenshot());
    const reply = await complete(model.endpoint, key, request, signal);
    if ("failure" in reply) {
      const problem = `Some drafts are missing, because the model’s endpoint failed: ${reply.failure}.`;
      this.#failures.push(problem);
      return { problem };
    }
    this.#failures = [];
    const draft = isJudgement ? judgementFrom(reply.content) : draftFrom(reply.content);
    if (!draft || quotesKey(draft, key)) {
      return {
        problem: "An answer from the model was thrown away, as it was not in the form asked for.",
      };
    }
    if (!signal.aborted) onDraft({ [entry]: draft });
    return { draft };
  }
}

/** A short key, such as Ollama's stand-in, is no secret and could be part of any text. */
function quotesKey({ text, longText }: Draft, key: string = ""): boolean {
  return key.length >= 8 && `${text} ${longText}`.includes(key);
}
