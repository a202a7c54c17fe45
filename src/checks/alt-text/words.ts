interface Words {
  /** As the whole text, these say nothing. */
  placeholders: string;
  /** As the whole text, these say little, but a control or a rare picture may be called so. */
  vague?: string;
  /** Openings that repeat what a screen reader has just said. */
  openings?: string;
  /** Openings that may matter, as in a gallery of both photographs and drawings. */
  photoOpenings?: string;
}

/** Alternatives for regular expressions, in lower case. */
const WORDS: Record<string, Words> = {
  en: {
    placeholders:
      "image|img|photo|photograph|picture|pic|graphic|untitled|unnamed|placeholder|spacer|alt|alt text|alt tag|alternative text|image alt( text)?|image description|(featured|default|placeholder|stock|untitled|hero|banner|header) (image|photo)|(insert|add|enter) (alt text|description|image)( here)?|(alt text|description|image) (goes )?here|no (alt text|description|photo description)( available| provided)?|untitled design|lorem ipsum.*|todo|tbd|undefined|null|object object",
    vague:
      "logo|icon|banner|thumbnail|thumb|slide|screenshot|chart|graph|diagram|figure|illustration|decorative( image)?|decoration|background|bullet|blank|test|button|link",
    openings: "(an? )?(image|picture|graphic) (of|showing)",
    photoOpenings: "(an? )?(photo|photograph) (of|showing)",
  },
  cy: { placeholders: "delwedd|llun|ffotograff", openings: "(delwedd|llun) o" },
  da: { placeholders: "billede|foto|uden titel", openings: "(et )?billede af" },
  de: {
    placeholders: "bild|foto|grafik|abbildung|unbenannt|platzhalter|bildbeschreibung",
    openings: "(ein )?bild (von|eines|einer)",
    photoOpenings: "(ein )?foto (von|eines|einer)",
  },
  es: {
    placeholders: "imagen|foto|fotografía|sin título",
    openings: "(una )?imagen del?",
    photoOpenings: "(una )?foto del?",
  },
  fi: { placeholders: "kuva|valokuva|nimetön" },
  fr: {
    placeholders: "photographie|visuel|sans titre",
    openings: "(une )?image (de|du|des|d)",
    photoOpenings: "(une )?photo (de|du|des|d)",
  },
  it: { placeholders: "immagine|foto|senza titolo", openings: "immagine di" },
  ja: { placeholders: "画像|写真|イメージ|無題" },
  ko: { placeholders: "이미지|사진" },
  nl: {
    placeholders: "afbeelding|foto|plaatje|naamloos",
    openings: "(een )?(afbeelding|plaatje) van",
    photoOpenings: "(een )?foto van",
  },
  pl: { placeholders: "obraz|obrazek|zdjęcie|grafika|bez tytułu" },
  pt: { placeholders: "imagem|foto|sem título", openings: "(uma )?imagem (de|do|da)" },
  ru: { placeholders: "изображение|картинка|фото|без названия" },
  sv: { placeholders: "bild|foto|namnlös", openings: "(en )?bild (av|på)" },
  zh: { placeholders: "图片|圖片|图像|照片|未命名" },
};

/** English counts on every page, since templates and editors leave English behind. */
export function matchesWords(text: string, kind: keyof Words, language: string): boolean {
  const code = language.toLowerCase().split("-")[0];
  const ending = kind === "placeholders" || kind === "vague" ? "( ?\\d{1,3})?$" : " ";
  const words = plainWords(text);
  return Object.entries(WORDS)
    .filter(([each]) => !code || each === code || each === "en")
    .some(([, list]) => list[kind] && new RegExp(`^(${list[kind]})${ending}`).test(words));
}

/** In lower case and without punctuation, for comparing. */
export function plainWords(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim();
}
