// What the reader saw in a PDF. It is plain data, and holds no judgement.
// A box is in points, from the top left corner of the page as it is shown.
import type { Box } from "../browser/dom/box.ts";
import type { Colour } from "../model/colour.ts";
import type { Matrix } from "./layout/geometry.ts";

export interface PdfFacts {
  pageCount: number;
  /** The first pages, in order. A limit may leave the last ones out. */
  pages: PageFacts[];
  title: string;
  /** A viewer is asked to show the title, and not the file's name. */
  showsTitle: boolean;
  language?: string;
  /** The program in which it was written, and the one that made the PDF. */
  creator: string;
  producer: string;
  hasBookmarks: boolean;
  /** It says that it is tagged, and does not call its tags suspect. */
  vouchesForTags: boolean;
  permissions: { copy: boolean; assistiveTechnology: boolean };
  /** A form that a viewer lays out from XML, in place of the pages. */
  isDynamicForm: boolean;
  tags: Tag[];
}

/** A structure element. */
export interface Tag {
  /** As written, such as `Heading 1`. */
  type: string;
  /** The standard type that it is mapped to, such as `H1`. */
  role?: string;
  objectNumber?: number;
  alt?: string;
  actualText?: string;
  language?: string;
  id?: string;
  /** A formula may carry its MathML as a file. */
  hasAssociatedFile?: boolean;
  cell?: { scope?: string; headers: string[]; rowSpan: number; colSpan: number };
  /** Where a figure says that it is, in the file's own coordinates. */
  bounds?: { page: number; corners: number[] };
  children: (Tag | ContentReference)[];
}

export interface ContentReference {
  page: number;
  /** The `content` of text and graphics, or the `id` of an annotation. */
  id: string;
}

export interface PageFacts {
  /** From 1. */
  number: number;
  width: number;
  height: number;
  /** `S` follows the tags, `R` rows and `C` columns. Otherwise it is the order of `annotations`. */
  tabOrder?: string;
  /** From the file's coordinates to those of the page as it is shown. */
  toShown: Matrix;
  /** Some of what it should draw could not be unpacked. */
  isDamaged: boolean;
  texts: TextRun[];
  graphics: Graphic[];
  /** Only those that are shown. */
  annotations: Annotation[];
  /** On a page with next to no text: how many bands of ink look like lines of writing. */
  linesOfInk?: number;
}

/** How the page's content stream marks something that it draws. */
export interface Marking {
  /** Its marked-content id, by which a tag refers to it. */
  content?: string;
  /** Set if it is marked as decoration. `pagination` is a header, a footer or a watermark. */
  artifact?: "pagination" | "other";
  language?: string;
  hasAlternative?: boolean;
}

/** Neighbouring characters of one line, in one style and with one marking. */
export interface TextRun extends Marking {
  text: string;
  box: Box;
  font: string;
  size: number;
  isBold: boolean;
  isUpright: boolean;
  /** How many characters the font gives no Unicode for. */
  unmapped: number;
  /** None if it leaves no trace on the page, as with the text behind a scan. */
  paint?: Paint;
}

/** The colours of text where its contrast is low, and where it is high. */
export interface Paint {
  faintest: ColourPair;
  strongest: ColourPair;
}

export interface ColourPair {
  foreground: Colour;
  background: Colour;
}

export interface Graphic extends Marking {
  /** A `box` is a rectangle or a straight line, and a `shape` is any other path. */
  kind: "image" | "box" | "shape";
  box: Box;
}

export interface Annotation {
  id: string;
  objectNumber?: number;
  /** Such as `Link`, `Widget` or `Highlight`. */
  type: string;
  box: Box;
  description: string;
  /** Where a link leads, if that is outside the document. */
  address?: string;
  field?: { name: string; tooltip: string; caption: string };
}

/** The id of marked content. Those in a form XObject are numbered apart from the page's own. */
export function contentId(number: number, isInForm: boolean): string {
  return `${isInForm ? IN_FORM : ""}${number}`;
}

export const IN_FORM = "form ";

export function isTag(child: Tag | ContentReference): child is Tag {
  return "children" in child;
}
