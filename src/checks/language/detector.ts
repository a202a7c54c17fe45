/** The detector reads no further than this. */
const SAMPLE_LENGTH = 300;
/** Scores run from 0 to 1. Prose scores about 0.8; lorem ipsum and unknown languages, below 0.5. */
const LEAST_SCORE = 0.7;
const CLEAR_MARGIN = 0.25;
const NO_MARGIN = 0.1;

/** Languages that share so many words that the detector mistakes one for another. */
const RELATIVES = [
  ["da", "no", "sv"],
  ["cs", "sk"],
  ["hr", "sr", "sl"],
  ["be", "bg", "ru", "sr", "uk"],
  ["ca", "es"],
  ["es", "pt"],
  ["ar", "fa", "ur"],
  ["hi", "mr"],
  ["az", "tr"],
  ["ja", "zh"],
];
/** Tags that the detector knows under the name of a close relative. */
const KNOWN_AS: Record<string, string> = { nb: "no", nn: "no", bs: "hr", id: "ms", fil: "tl" };
/** It knows Kurdish in Arabic letters only, and most is written in Latin ones. */
const HALF_KNOWN = ["ku"];

const PLACEHOLDER = /\b(lorem|ipsum|consectetur|adipiscing)\b/i;
const WORDS = new Intl.Segmenter("en", { granularity: "word" });

type Eld = typeof import("eld/extrasmall").eld;

/** Tells whether text is plainly in another language than the declared one. */
export class Detector {
  private readonly eld: Eld;
  private readonly known: string[];

  static async load(): Promise<Detector> {
    return new Detector((await import("eld/extrasmall")).eld);
  }

  private constructor(eld: Eld) {
    this.eld = eld;
    this.known = Object.values(eld.info().Languages).filter((code) => !HALF_KNOWN.includes(code));
  }

  /** The detector's code for a language tag, if it would recognise text in that language. */
  codeOf(tag: string): string | undefined {
    const [primary = "", second = ""] = tag.trim().toLowerCase().split("-");
    // A script is named when it is not the usual one, as in `ru-Latn`.
    if (/^[a-z]{4}$/.test(second) && primary !== "zh") return undefined;
    return this.known.find((code) => code === primary || code === KNOWN_AS[primary]);
  }

  /** The other language that most of the text is in, if there is no doubt of it. */
  otherLanguage(texts: string[], declared: string, leastWords: number): string | undefined {
    const samples = samplesOf(texts);
    const lengths = new Map<string | undefined, number>();
    for (const sample of samples) {
      const language = this.languageOf(sample, declared);
      lengths.set(language, (lengths.get(language) ?? 0) + sample.length);
    }
    const total = samples.join("").length;
    const [other] =
      [...lengths].find(([, length]) => length > total / 2 + (lengths.get(declared) ?? 0) / 2) ??
      [];
    return other && hasOrdinaryWords(samples, leastWords) ? other : undefined;
  }

  private languageOf(sample: string, declared: string): string | undefined {
    if (PLACEHOLDER.test(sample)) return undefined;
    const result = this.eld.detect(sample);
    const { language } = result;
    const { [language]: best = 0, [declared]: own = 0 } = result.getScores();
    if (best < LEAST_SCORE) return undefined;
    const related = RELATIVES.some((group) => group.includes(language) && group.includes(declared));
    if (related || best - own < NO_MARGIN) return declared;
    return best - own >= CLEAR_MARGIN ? language : undefined;
  }
}

/** The words, without addresses, identifiers and numbers, in pieces that the detector reads whole. */
function samplesOf(texts: string[]): string[] {
  const samples = [""];
  for (const token of texts.join(" ").split(" ")) {
    if (/[_/@=\\]|[a-z]\.[a-z]|[a-z][A-Z]|^[\w.,:-]*\d[\w.,:-]*$/.test(token.slice(0, 40)))
      continue;
    const last = samples.pop() ?? "";
    samples.push(...(last.length < SAMPLE_LENGTH ? [`${last} ${token}`] : [last, token]));
  }
  return samples;
}

/** Names belong to no language, so a word with a capital does not count, and such words must be few. */
function hasOrdinaryWords(samples: string[], least: number): boolean {
  const words = samples
    .slice(0, 20)
    .flatMap((sample) => [...WORDS.segment(sample)])
    .filter(({ isWordLike }) => isWordLike);
  const ordinary = words.filter(({ segment }) => /^[\p{Ll}\p{Lo}]/u.test(segment));
  return ordinary.length >= Math.max(least, words.length * 0.4);
}
