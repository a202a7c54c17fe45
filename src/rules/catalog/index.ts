import type { RuleEntry } from "../entry.ts";
import { ALT_TEXT } from "./alt-text.ts";
import { APPEARANCE } from "./appearance.ts";
import { ATTRIBUTES } from "./attributes.ts";
import { CONTENT } from "./content.ts";
import { CONTROLS } from "./controls.ts";
import { FORMS } from "./forms.ts";
import { IMAGES } from "./images.ts";
import { INTERACTION } from "./interaction.ts";
import { KEYBOARD } from "./keyboard.ts";
import { LINKS } from "./links.ts";
import { MEDIA } from "./media.ts";
import { NAVIGATION } from "./navigation.ts";
import { PAGE } from "./page.ts";
import { PDF_FILE } from "./pdf/file.ts";
import { PDF_LAYOUT } from "./pdf/layout.ts";
import { PDF_TAGS } from "./pdf/tags.ts";
import { POINTER } from "./pointer.ts";
import { QUORUM } from "./quorum.ts";
import { ROLES } from "./roles.ts";
import { STRUCTURE } from "./structure.ts";
import { TABLES } from "./tables.ts";
import { VALIDATION } from "./validation.ts";

/** The catalog, under the headings that the rule reference gives it. */
export const TOPICS = {
  Images: [...IMAGES, ...ALT_TEXT],
  "Sound, video and movement": MEDIA,
  Links: LINKS,
  "Buttons and other controls": CONTROLS,
  Forms: FORMS,
  Keyboard: KEYBOARD,
  "Mouse and touch": POINTER,
  "The page as a whole": PAGE,
  "Landmarks and skip links": NAVIGATION,
  "Headings and lists": STRUCTURE,
  Tables: TABLES,
  "Colour, text and zoom": APPEARANCE,
  "ARIA roles": ROLES,
  "ARIA attributes": ATTRIBUTES,
  "Traps, reflow and language": QUORUM,
  "Using the page": INTERACTION,
  "Wording, and consistency across pages": CONTENT,
  PDFs: [...PDF_FILE, ...PDF_TAGS, ...PDF_LAYOUT],
  "HTML and CSS validation": VALIDATION,
} satisfies Record<string, RuleEntry[]>;

export const ENTRIES: RuleEntry[] = Object.values(TOPICS).flat();

/** An entry with its exact id and sentences, from which the types of our own rules are made. */
export type ExactEntry = (typeof TOPICS)[keyof typeof TOPICS][number];
export type RuleId = ExactEntry["id"];
