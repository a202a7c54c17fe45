import { KEYBOARD_USERS } from "../audiences.ts";
import type { RuleEntry } from "../entry.ts";

/** Rules that no engine tests: only trying the page, or reading its text, can decide them. */
export const QUORUM = [
  {
    id: "keyboard-trap",
    title: "Keyboard focus is trapped",
    wcag: ["2.1.2"],
    act: ["80af7b", "a1b64e", "ebe86a"],
    severity: "critical",
    needs: KEYBOARD_USERS,
    why: "A keyboard user who gets here cannot reach the rest of the page.",
    expected: "Tab, Shift+Tab or Escape leads away, or the page says which key does.",
    fix: "Remove the script that cancels Tab or takes focus back. If the widget needs Tab, let Escape release it.",
    checks: {
      keyboard: {
        held: "Tab, Shift+Tab and Escape all fail to move focus on from here.",
        heldDespite:
          "Tab, Shift+Tab and Escape all fail to move focus on from here. So does {key}, which the page names.",
        untried: "Tab, Shift+Tab and Escape all fail to move focus on from here. Try “{exit}”.",
        oneWay: "Tab does not get past it, though Shift+Tab leads away.",
      },
    },
  },
  {
    id: "focus-obscured",
    title: "Sticky bar hides the focused element",
    wcag: ["2.4.11"],
    severity: "serious",
    why: "A keyboard user cannot see the link or field that they have reached.",
    expected: "At least part of the focused element stays in view.",
    fix: "Give the page scroll padding as high as the bar, and room to scroll clear of it.",
    example: "html { scroll-padding-top: 5rem; }",
    checks: {
      keyboard: {
        covers:
          "It stays in place as the page scrolls, and hides all of {tabStop} when that gets keyboard focus.",
      },
    },
  },
  {
    id: "click-without-focus",
    title: "Control works only with a pointer",
    wcag: ["2.1.1"],
    severity: "serious",
    needs: KEYBOARD_USERS,
    why: "Tab never stops on it, so a keyboard user cannot do what a click does.",
    expected: "Whatever can be clicked can also be reached and used by keyboard.",
    question:
      "Is this action out of reach of the keyboard, with no other control that does the same?",
    fix: "Use `<button>` or `<a href>` instead.",
    example: '<button type="button">Show opening hours</button>',
    checks: {
      interact: {
        clicked: "A click on it changes the page, but it cannot take keyboard focus.",
        doubleClicked: "A double click on it changes the page, but it cannot take keyboard focus.",
      },
      keyboard: {
        unfocusable: "It responds to a click, but cannot take keyboard focus.",
        unsure:
          "It responds to a click, but cannot take keyboard focus. Check that another control does the same.",
      },
      content: { inJourney: "The journey has to click it, but it cannot take keyboard focus." },
    },
  },
  {
    id: "reflow",
    title: "Page scrolls sideways when zoomed",
    wcag: ["1.4.10"],
    severity: "serious",
    why: "People who zoom in must scroll to and fro to read each line.",
    expected:
      "Content fits a window 320 pixels wide, unless it needs two dimensions, as a table or a map does.",
    fix: "Replace fixed widths with `max-width`, let rows wrap, and let long words break.",
    example: ".content { max-width: 60rem; overflow-wrap: anywhere; }",
    checks: {
      reflow: {
        tooWide:
          "In a window {width} pixels wide, its content lies {excess} pixels past the edge, so the page scrolls sideways.",
      },
    },
  },
  {
    id: "text-spacing-clipped",
    title: "Text is cut off when spaced out",
    wcag: ["1.4.12"],
    severity: "moderate",
    why: "People who widen the spacing of text in order to read it lose part of it.",
    expected: "All text still shows with more space between lines, words, letters and paragraphs.",
    fix: "Let the box grow: use `min-height` and `min-width` instead of fixed sizes.",
    example: ".notice { min-height: 3em; }",
    checks: {
      reflow: {
        cut: "With WCAG's text spacing, text is cut off by the {side} of a <{tag}> that hides its overflow.",
      },
    },
  },
  {
    id: "html-lang-matches-text",
    title: "Page is not in the language that it declares",
    wcag: ["3.1.1"],
    act: ["ucwvc8"],
    severity: "serious",
    scope: "page",
    why: "A screen reader speaks the whole page with the wrong pronunciation, which may make it unintelligible.",
    expected: "The `lang` of `<html>` names the language of most of the page.",
    fix: "Set `lang` to the language of the text.",
    example: '<html lang="fr">',
    checks: {
      language: { reads: "The text reads as {actual}, but its declared language is “{declared}”." },
    },
  },
  {
    id: "lang-matches-text",
    title: "Passage is not in the language that it declares",
    wcag: ["3.1.2"],
    act: ["off6ek"],
    severity: "moderate",
    why: "A screen reader switches to the wrong pronunciation for this passage.",
    expected: "An element's `lang` names the language of its text.",
    fix: "Set `lang` to the language of the text, or remove it if that is the language of the page.",
    example: '<p lang="de">Die Bibliothek ist heute geschlossen.</p>',
    checks: {
      language: { reads: "The text reads as {actual}, but its declared language is “{declared}”." },
    },
  },
  {
    id: "lang-change-unmarked",
    title: "Passage in another language is not marked",
    wcag: ["3.1.2"],
    severity: "moderate",
    why: "A screen reader speaks it with the pronunciation of the text around it.",
    expected: "A passage in another language has a `lang` of its own.",
    fix: "Add `lang` to the element that holds the passage.",
    example: '<p lang="es">La biblioteca está cerrada hoy.</p>',
    checks: {
      language: { reads: "The text reads as {actual}, but its declared language is “{declared}”." },
    },
  },
] as const satisfies RuleEntry[];
