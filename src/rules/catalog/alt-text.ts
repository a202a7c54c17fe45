import { SCREEN_READER_USERS } from "../audiences.ts";
import type { RuleEntry } from "../entry.ts";

/** Rules that only the `alt-text` check has. Those it shares with an engine are in `images.ts`. */
export const ALT_TEXT = [
  {
    id: "image-alt-placeholder",
    title: "Text alternative is a placeholder",
    wcag: ["1.1.1"],
    severity: "serious",
    needs: SCREEN_READER_USERS,
    why: "A word such as “image” or “untitled” fills the attribute, but tells a screen reader’s user nothing.",
    expected: "The text alternative serves the same purpose as the image.",
    question: "Does the text alternative say what the image shows or does?",
    fix: 'Write what the image tells the reader, or where it leads if it is a link. Use `alt=""` if it is decoration.',
    example: '<img src="pool.jpg" alt="The learner pool, with steps at the shallow end">',
    checks: {
      "alt-text": {
        empty: "“{text}” does not say what the image shows or does.",
        gibberish: "“{text}” is not made of words.",
      },
    },
  },
  {
    id: "image-alt-duplicate",
    title: "Different images have the same text alternative",
    wcag: ["1.1.1"],
    severity: "moderate",
    needs: SCREEN_READER_USERS,
    why: "People who cannot see the images hear the same words for each, and miss what sets them apart.",
    expected: "Images that tell the reader different things have different text alternatives.",
    question: "Do these images need different descriptions?",
    fix: 'Say what each image adds. If they make one point together, describe the first and give the rest `alt=""`.',
    example:
      '<img src="1.jpg" alt="The hall before repair">\n<img src="2.jpg" alt="The hall with its new roof">',
    checks: { "alt-text": { same: "{count} different images have the text “{text}”." } },
  },
  {
    id: "image-alt-empty",
    title: "Large image is marked as decoration",
    wcag: ["1.1.1"],
    severity: "serious",
    needs: SCREEN_READER_USERS,
    why: "Screen readers skip an image with an empty `alt`, so any information in it is lost without a trace.",
    expected: "Only an image that adds nothing to the text has an empty `alt`.",
    question: "Does this image show something that the text does not say?",
    fix: 'If the image informs, say how in its `alt`. If it is decoration, add `role="presentation"` to show that this is meant.',
    example: '<img src="route.png" alt="The diversion runs along Mill Lane to the bridge">',
    checks: {
      "alt-text": {
        large: "An image of {width} by {height} pixels in the content is marked as decoration.",
      },
    },
  },
  {
    id: "image-alt-mismatch",
    title: "Text alternative may not match the image",
    wcag: ["1.1.1"],
    severity: "serious",
    needs: SCREEN_READER_USERS,
    why: "People who cannot see an image rely on its text, and cannot tell when that describes something else.",
    expected: "The text alternative gives the same information as the image.",
    question: "Does the text alternative say what this image shows or does?",
    fix: "Look at the image. If the text is wrong or leaves out its point, rewrite it. This often happens when an image is replaced.",
    example: '<img src="hours.png" alt="Open from 9am to 5pm, Monday to Friday">',
    checks: { "alt-text": { doubted: "A model doubts that “{text}” fits the image." } },
  },
] as const satisfies RuleEntry[];
