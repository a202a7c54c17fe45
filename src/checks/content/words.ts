/** The words of one language. Each pattern is for text in lower case. */
interface Words {
  /** A link's whole text, when it says nothing of where the link goes. */
  vague: RegExp;
  /** The same, but it may also be the subject of a page. */
  vagueOrSubject: RegExp;
  /** A whole heading, label or title that was never filled in. */
  placeholder: RegExp;
  /** A whole label that names a kind of field, and no value. */
  generic?: RegExp;
  /** What an editor or a project's template calls a new page. */
  defaultTitle?: RegExp;
  /** An instruction that points at a control by its colour, shape or place. */
  sensory?: RegExp;
  /** Colour as the only mark of a required or wrong field. */
  byColour?: RegExp;
  /** A whole error message that names neither a field nor a fault. */
  bareError?: RegExp;
  skipToContent: RegExp;
  help: RegExp;
}

const ANYWHERE =
  "lorem ipsum.*|undefined|null|nan|\\[?object object\\]?|\\{\\{.*\\}\\}|\\$\\{.*\\}|todo|tbd|xxx+|asdf";
const whole = (words: string): RegExp => new RegExp(`^(${words})$`, "u");
const placeholder = (words: string): RegExp => whole(`${ANYWHERE}|${words}`);

const COLOURS = "red|green|blue|yellow|orange|purple|pink|gr[ae]y|black|white";
const SHAPES = "round|square|circular|triangular|oval|star-shaped";
const THINGS = "button|link|icon|box|arrow|circle|square|triangle|star|tab|menu";
const PLACES = "(on|to|at|in) the (far )?(left|right|(top|bottom|upper|lower)[ -](left|right))";

const WORDS: Record<string, Words> = {
  en: {
    vague: whole(
      "((please )?(click|tap|press|go|see|read|look) )?here|click (me|this|this link|for more)|this (link|page)|more|(read|learn|see|view|find out) more( here)?|more (details|info|information)|continue reading|read on",
    ),
    vagueOrSubject: whole("click|this|link|go|details|info"),
    placeholder: placeholder(
      "untitled|(heading|label|field|input|text ?box|text field|form field) ?\\d+|(your |insert |add |enter )?(heading|title|label|text) (goes )?here|new (heading|field|section)|sample (heading|text)",
    ),
    generic: whole(
      "placeholder|label|field|input|text ?box|text field|form field|info|data|value|text|enter",
    ),
    defaultTitle: whole(
      "(untitled|new|blank) (document|page|tab)( ?\\d+)?|untitled.?\\d+|no title|(page )?title|document|(enter|insert) (the )?title.*|react app|create next app|vite (app|\\+ .*)",
    ),
    sensory: new RegExp(
      `\\b(click|press|tap|select|choose|use|hit|push)( on)? the ((${COLOURS}|${SHAPES}) )+(${THINGS})\\b|\\b(click|press|tap|select|choose|use|hit|push)( on)? the (${THINGS}) ${PLACES}\\b`,
    ),
    byColour: new RegExp(
      `\\b(fields|items|questions|errors)\\b.{0,30}\\b(in|are|is) (${COLOURS})\\b|\\b(${COLOURS}) (fields|labels) are (required|mandatory)`,
    ),
    bareError: whole(
      "(an )?error( occurred)?|invalid (input|value|entry|data|field)|(please )?(fill|complete|correct|check) (in |out )?(the|this) (field|form|input)( correctly)?",
    ),
    skipToContent: /^(skip|jump|go) to (the )?(main )?content|^skip to main$/,
    help: /\b(contact|help|support|faqs?)\b/,
  },
  de: {
    vague: whole(
      "hier|(bitte )?hier klicken|klicken sie hier|klick hier|mehr|mehr (lesen|erfahren|infos?|informationen|dazu)|weiterlesen",
    ),
    vagueOrSubject: whole("link|details"),
    placeholder: placeholder(
      "ohne titel|unbenannt(es dokument)?|(überschrift|feld|textfeld|eingabefeld) ?\\d+",
    ),
    sensory:
      /\b(klicken|drücken|tippen) sie (auf )?(den|die|das) (rot|grün|blau|gelb|rund|eckig)en? (knopf|button|schaltfläche|link|symbol)/,
    skipToContent: /zum (haupt)?inhalt/,
    help: /\b(kontakt|hilfe)\b/,
  },
  fr: {
    vague: whole(
      "ici|clique[rz] ici|en savoir plus|lire (la suite|plus)|voir plus|la suite|plus d['’](infos|informations)",
    ),
    vagueOrSubject: whole("plus|lien|détails"),
    placeholder: placeholder(
      "sans titre|(champ|libellé|étiquette) ?\\d+|titre \\d+|votre titre ici",
    ),
    sensory:
      /\b(cliquez|appuyez) sur le (bouton|lien) (rouge|vert|bleu|jaune|rond|carré|[àd]e? (droite|gauche))/,
    skipToContent: /(aller|passer|accéder) au contenu/,
    help: /\b(contact|contactez|aide|assistance)\b/,
  },
  es: {
    vague: whole(
      "aquí|(haga |haz )?(clic|pulse|pincha) aquí|más|(leer|ver|saber) más|más (información|info|detalles)",
    ),
    vagueOrSubject: whole("enlace|detalles"),
    placeholder: placeholder("sin título|(encabezado|campo|etiqueta) ?\\d+|título \\d+"),
    sensory:
      /\b(pulse|pulsa|presione|haga clic en) el (botón|enlace) (rojo|verde|azul|amarillo|redondo|cuadrado|de la (derecha|izquierda))/,
    skipToContent: /(saltar|ir|pasar) al contenido/,
    help: /\b(contacto|ayuda|soporte)\b/,
  },
  nl: {
    vague: whole("hier|klik hier|meer|lees (meer|verder)|meer (lezen|info|informatie)"),
    vagueOrSubject: whole("link|details"),
    placeholder: placeholder("naamloos|zonder titel|(kop|veld|label) ?\\d+"),
    skipToContent: /naar (de )?(hoofd)?inhoud/,
    help: /\b(contact|hulp|help)\b/,
  },
  it: {
    vague: whole(
      "qui|clicca qui|altro|leggi (tutto|di più|altro)|scopri di più|maggiori informazioni",
    ),
    vagueOrSubject: whole("link|dettagli"),
    placeholder: placeholder("senza titolo|(intestazione|campo|etichetta) ?\\d+"),
    skipToContent: /(vai|salta) al contenuto/,
    help: /\b(contatti|aiuto|assistenza)\b/,
  },
};

type Text = { text: string; language: string };

/** Whether a short text is of this kind. Never in a language that we have no words for. */
export function says({ text, language }: Text, kind: keyof Words): boolean {
  return mentions({ text: bare(text), language }, kind);
}

export function mentions({ text, language }: Text, kind: keyof Words): boolean {
  const words = Object.hasOwn(WORDS, language) ? WORDS[language] : undefined;
  return words?.[kind]?.test(text.toLowerCase()) ?? false;
}

export function isWordless(text: string): boolean {
  return !/[\p{L}\p{N}\p{Emoji_Presentation}\p{Co}]/u.test(text);
}

/** In lower case, without the punctuation and arrows around it. */
export function bare(text: string): string {
  return text
    .slice(0, 300)
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^[^\p{L}\p{N}{$]+|[^\p{L}\p{N}}]+$/gu, "");
}
