/** `decline` refuses consent, `close` only closes, and `postpone` turns down whatever was offered. */
export type DismissKind = "decline" | "close" | "postpone";

const COOKIES =
  "cookies?|cookie-\\p{L}+|témoins|traceurs|kakor|informasjonskapsler|eväste\\p{L}*|ciastecz\\p{L}*|g?cwcis|tracking|trackers";

const REFUSE =
  "reject|decline|refuse|deny|disagree|disallow|do not (accept|agree|consent|allow)|don't (accept|agree|consent|allow)|refuser?|ablehnen|verweigern|rechazar|rechazo|rifiuta|rifiuto|rejeitar|recusar|avvisa|neka|afvis|avvis|avslå|odrzuć|odrzucam|hylkää|gwrthod|weigeren|weiger|afwijzen";
const ESSENTIAL =
  "necessary|essential|required|nécessaires|essentiels|notwendige|erforderliche|essen[zt]ielle|necesarias|necessari|noodzakelijke|nödvändiga|nødvendige";
/** All else that such a control may say. Any other word, as in "Decline job offer", rules it out. */
const FILLER = `${COOKIES}|${ESSENTIAL}|i|no|all|the|of|and|&|close|continue|use|allow|accept|only|just|strictly|non|optional|additional|unnecessary|nonessential|analytics|marketing|advertising|consent|third|party|je|tout|tous|les|et|fermer|uniquement|alles?|nur|optionale|akzeptieren|zulassen|todo|todas|todos|las|solo|tutto|tutti|tudo|alleen|alla|endast|kun|wszystkie|wszystko|kaikki|pob|un|ychwanegol`;

const among = (words: string): string => `(?:(?:${words})[ ,-]+)*`;
const ending = (words: string): string => `(?:[ ,-]+(?:${words}))*`;
const ONLY = "only|just|uniquement|nur|solo|alleen|endast|kun";

/** Each matches a control's whole name, in lower case. */
export const DISMISS_NAMES: Record<DismissKind, RegExp> = {
  decline: new RegExp(
    [
      `^${among(FILLER)}(?:${REFUSE})${ending(FILLER)}$`,
      `^(?=.*\\b(?:${ONLY})\\b)${among(FILLER)}(?:${ESSENTIAL})${ending(FILLER)}$`,
      `^(?:use |allow |accept )?(?:strictly )?(?:${ESSENTIAL})(?: cookies)?$`,
      "^(?:continue without (?:accepting|agreeing|consent)|continuer sans accepter)$",
    ].join("|"),
    "u",
  ),
  close:
    /^(close|dismiss|fermer|schließen|cerrar|chiudi|fechar|sluiten|stäng)( (this|the))?( (dialog|modal|banner|pop-?up|window|message|notice))?$|^[×✕✖x]$/,
  postpone: /^(no,? thanks?( you)?|not now|maybe later)$/,
};

const COOKIE_WORD = new RegExp(`(?<!\\p{L})(?:${COOKIES})(?!\\p{L})`, "iu");
/** A bakery's dialog names cookies too, and a parcel's names tracking. */
const CONSENT_CONTEXT =
  /\b(we|site|website|service|page)\b[^.]{0,40}\b(uses?|using|sets?|stores?|places?)\b|consent|privacy|analytic|advertis|personali[sz]|preferences|essential|necessary|browser|utilis|utiliz|usamos|verwend|nutz|einwillig|datenschutz|gebruik|använd|bruger|bruker|käyt|używa|korzyst|defnyddio/i;
const DATA_CONSENT =
  /\b(we|us) and our( \d+)? partners\b|store and\/or access information|(value|respect|care about) your privacy|consent to (the )?(use|processing) of (your )?(personal )?data|nos partenaires|unsere partner/i;
const CONSENT_TITLE = /^\W*cookies?( (settings|notice|policy|choices))?\W*$/i;

/** Whether a dialog's text plainly asks about cookies or tracking. */
export function isConsentText(text: string): boolean {
  if (DATA_CONSENT.test(text)) return true;
  return COOKIE_WORD.test(text) && CONSENT_CONTEXT.test(text);
}

export function isConsentTitle(title: string): boolean {
  return CONSENT_TITLE.test(title);
}

/** "Accept all cookies", but not "Order cookies". */
export function namesCookies(controlName: string): boolean {
  const choice = new RegExp(
    `^${among(`${FILLER}|${REFUSE}`)}(?:${COOKIES})${ending(FILLER)}$`,
    "u",
  );
  return choice.test(controlName);
}
