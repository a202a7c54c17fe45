import { hideInDebugLog } from "./debug-log.ts";
import { InputError } from "./errors.ts";
import { SHORTEST_SECRET, secretMasker } from "./mask-secrets.ts";

const VARIABLE = /\$\{([A-Za-z_]\w*)\}/g;
/** Some sites issue a token for every request. The oldest are forgotten, long after their pages. */
const MOST_TOKENS = 2000;
/** These hold our own words and keys. Changing one would damage the result, and hide nothing. */
const STRUCTURAL =
  /^(engine|rule|rules|reason|kind|outcome|status|code|what|viewports?|colourModes?|pictures?|thumbnail|foreground|background|language|author|role|task|dialog|skippedRules|examined|rescan|carried|carriedOverFrom)$/;

export type Environment = Record<string, string | undefined>;

/** The secrets of one scan, and the means to keep them out of all that it writes. */
export class Secrets {
  private readonly environment: Environment;
  private readonly forms = new Set<string>();
  /** The spellings of each token, with the latest seen last. */
  private readonly tokens = new Map<string, string[]>();
  private mask: ((text: string) => string) | undefined;

  constructor(environment: Environment = {}) {
    this.environment = environment;
  }

  get isEmpty(): boolean {
    return this.forms.size + this.tokens.size === 0;
  }

  /** Each secret, in lower case, in every spelling that a page is likely to give it. */
  get spellings(): string[] {
    return [...this.forms, ...this.tokenForms].map((each) => each.toLowerCase());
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
    for (const each of spell(secret)) this.forms.add(each);
    this.mask = undefined;
  }

  /** A token that the site has renewed, and may renew again. */
  addToken(token: string): void {
    const known = this.tokens.get(token);
    this.tokens.delete(token);
    this.tokens.set(token, known ?? spell(token));
    if (known) return;
    const [oldest = ""] = this.tokens.keys();
    if (this.tokens.size > MOST_TOKENS) this.tokens.delete(oldest);
    this.mask = undefined;
  }

  isIn(text: string): boolean {
    const lower = text.toLowerCase();
    return this.spellings.some((each) => lower.includes(each));
  }

  redact(text: string): string {
    if (this.isEmpty) return text;
    this.mask ??= secretMasker([...this.forms], this.tokenForms);
    return this.mask(text);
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

  private get tokenForms(): string[] {
    return [...this.tokens.values()].flat();
  }
}

/** The ways in which a page is likely to write a secret. None if it is too short to be hidden. */
function spell(secret: string): string[] {
  if (secret.trim().length < SHORTEST_SECRET) return [];
  const whole = secret.toWellFormed();
  const inMarkup = whole.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const spellings = new Set([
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
  ]);
  for (const each of spellings) hideInDebugLog(each);
  return [...spellings];
}

export function usesSecret(text: string): boolean {
  return text.search(VARIABLE) >= 0;
}
