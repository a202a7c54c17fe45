import { hideInDebugLog } from "./debug-log.ts";
import { InputError } from "./errors.ts";

const VARIABLE = /\$\{([A-Za-z_]\w*)\}/g;
export const MASK = "***";
/** Anything shorter is in too much ordinary text to be hidden. */
const SHORTEST = 3;
/** A snippet or a name that is cut short may end in the first part of a secret. */
const SHORTEST_START = 6;
/** These hold our own words and keys. Changing one would damage the result, and hide nothing. */
const STRUCTURAL =
  /^(engine|rule|rules|reason|kind|outcome|status|code|what|viewports?|colourModes?|pictures?|thumbnail|foreground|background|language|author|role|task|dialog|skippedRules|examined|rescan|carried|carriedOverFrom)$/;

export type Environment = Record<string, string | undefined>;

/** The secrets of one scan, and the means to keep them out of all that it writes. */
export class Secrets {
  private readonly environment: Environment;
  private readonly forms = new Set<string>();
  private pattern: RegExp | undefined;

  constructor(environment: Environment = {}) {
    this.environment = environment;
  }

  get isEmpty(): boolean {
    return this.forms.size === 0;
  }

  /** Each secret, in lower case, in every spelling that a page is likely to give it. */
  get spellings(): string[] {
    return [...this.forms];
  }

  /** Replaces each `${NAME}` with that environment variable, which is a secret from then on. */
  resolve(text: string): string {
    return text.replace(VARIABLE, (_, name: string) => {
      const value = Object.hasOwn(this.environment, name) && this.environment[name];
      if (!value)
        throw new InputError(
          `The secret ${name} is not set. Set an environment variable of that name, or on GitHub add it to A11Y_QUORUM_SECRETS.`,
        );
      this.add(value);
      return value;
    });
  }

  add(secret: string): void {
    if (secret.trim().length < SHORTEST) return;
    const whole = secret.toWellFormed();
    const inMarkup = whole.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    const spellings = [
      whole,
      whole.trim().replace(/\s+/g, " "),
      inMarkup,
      inMarkup.replaceAll('"', "&quot;"),
      whole.replaceAll("&", "&amp;").replaceAll('"', "&quot;"),
      encodeURIComponent(whole),
      encodeURI(whole),
      new URLSearchParams({ "": whole }).toString().slice(1),
      JSON.stringify(whole).slice(1, -1),
      Buffer.from(whole).toString("base64").replace(/=+$/, ""),
    ];
    for (const each of spellings) {
      this.forms.add(each.toLowerCase());
      hideInDebugLog(each);
    }
    this.pattern = undefined;
  }

  isIn(text: string): boolean {
    const lower = text.toLowerCase();
    return this.spellings.some((each) => lower.includes(each));
  }

  redact(text: string): string {
    if (this.isEmpty) return text;
    const literal = (each: string): string => each.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    this.pattern ??= new RegExp(
      this.spellings
        .sort((a, b) => b.length - a.length)
        .map(literal)
        .join("|"),
      "gi",
    );
    return this.withoutStarts(text.replace(this.pattern, MASK));
  }

  /** A copy of plain data, with no secret in any text. */
  redactAll<Data>(data: Data): Data {
    if (this.isEmpty || data === null) return data;
    if (typeof data === "string") return this.redact(data) as Data;
    if (Array.isArray(data)) return data.map((each) => this.redactAll(each)) as Data;
    if (typeof data !== "object") return data;
    const isKept = (key: string): boolean =>
      STRUCTURAL.test(key) && !(key === "reason" && !("engine" in data));
    return Object.fromEntries(
      Object.entries(data).map(([key, value]) => [
        key,
        isKept(key) ? value : this.redactAll(value),
      ]),
    ) as Data;
  }

  private withoutStarts(text: string): string {
    return this.spellings.reduce((rest, secret) => {
      if (secret.length <= SHORTEST_START || /^https?(:|%3a)/.test(secret)) return rest;
      const lower = rest.toLowerCase();
      const at =
        lower.length === rest.length ? lower.lastIndexOf(secret.slice(0, SHORTEST_START)) : -1;
      if (at < 0) return rest;
      let end = at;
      while (end < rest.length && lower[end] === secret[end - at]) end++;
      return /^(…|["'”]|$)/.test(rest.slice(end))
        ? rest.slice(0, at) + MASK + rest.slice(end)
        : rest;
    }, text);
  }
}

export function usesSecret(text: string): boolean {
  return text.search(VARIABLE) >= 0;
}
