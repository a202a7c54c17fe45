import { type Colour, contrastOf, differenceOf, hexOf, roundRatio } from "../../model/colour.ts";
import { fail, pass, type Ruling } from "./ruling.ts";

/** Fewer words beside a link are a label for it, and not a block of text. */
const FEWEST_WORDS = 3;
const RATIO = 3;
const SAME_COLOUR = 8;

export interface LinkInText {
  /** How many share its lines, outside other links. */
  wordsBeside: number;
  /** Left out if the link holds no word, or has none beside it. */
  look?: {
    /** By an underline, a border, a background, an icon or its type. */
    isMarked: boolean;
    colour: Colour;
    textColour: Colour;
  };
}

/** Whether only its colour sets a link apart from the text around it. */
export function judgeLinkInText({ wordsBeside, look }: LinkInText): Ruling | undefined {
  if (wordsBeside === 0) return pass("aloneOnLine");
  if (!look) return pass("notAWord");
  const { isMarked, colour, textColour } = look;
  if (isMarked) return pass("markedLink");
  const ratio = contrastOf(colour, textColour);
  const colours = { own: hexOf(colour), other: hexOf(textColour), ratio: roundRatio(ratio) };
  if (ratio >= RATIO) return pass("lighterLink", colours);
  if (differenceOf(colour, textColour) < SAME_COLOUR) return pass("sameColour");
  return wordsBeside < FEWEST_WORDS ? undefined : fail("colourOnly", colours);
}
