/** Every sentence that the referee says. `{name}` is a value. Many serve several rules. */
export const REFEREE_SENTENCES = {
  // Exposure
  unrendered: "Chrome does not render it, so nobody meets it.",
  inert: "It is inert, so it takes no focus and is not in the accessibility tree.",
  controlsInert: "Every control in it is inert, so none takes focus.",
  hiddenHeading: "It is hidden from screen readers, so it is not among the page's headings.",

  // Names
  named: "Chrome names it “{name}”.",
  nameless: "Chrome exposes it, or something in its shadow tree, as “{role}” with no name.",
  danglingLabel: "Its aria-labelledby names no element, so Chrome ignores it.",
  noLabelShown: "It shows no words, so it has no label that anyone could say.",
  labelInName: "Chrome names it “{name}”, which holds its visible label.",
  labelNotInName: "It shows “{label}”, but Chrome names it “{name}”.",
  iconOfControl: "It lies in a control that has a name, “{name}”.",
  iconOfNameless: "It lies in a control that has no name, and that is reported instead.",

  // Roles and attributes
  validRole: "Chrome exposes its role, “{role}”.",
  internalRole: "Chrome exposes it as “{role}”, which the element sets in its own code.",
  internalStates: "The element sets {states} in its own code.",
  refersAhead: "It needs {attributes} only when that content is shown.",
  ownTextIsRead: "Its own text is read, with or without the label.",
  hasParent: "Chrome exposes it as “{role}” inside “{parent}”.",
  hasChildren: "Chrome exposes it as “{role}” holding only “{children}”.",
  publishingRole: "HTML allows this publishing role on a link.",
  referencesHold: "Each reference to the id “{id}” gets what it was meant to get.",
  wrongReference:
    "{count} elements have the id “{id}”. Chrome leads a {attribute} attribute to this one, though it lies with another.",

  // Forms
  usernameInEmail: "HTML allows an email field to hold a user name.",
  submitNotNeeded: "WCAG does not ask a form to have a submit button.",
  disabledField: "It is disabled, so nobody types in it.",
  labelledByButton: "The button beside it shows what it is for.",
  labelBeside: "The label “{label}” stays in view beside it.",
  labelHasField: "Its field exists, and a click on the label reaches it.",

  // Keyboard and navigation
  fieldScrolls: "It is a form field, which the keyboard reaches and scrolls.",
  arrowsScroll:
    "It is a list that a control opens, so the arrow keys move through it, and not Tab.",
  scrollsByKeyboard: "Its content can scroll, and the tab stop lets a keyboard do that.",
  nothingToScroll: "All its content fits, so there is nothing to scroll to.",
  otherLinkTakesFocus: "Tab stops on another link to the same address.",
  notALink: "Its role is “{role}”, so it is not announced as a link.",
  sameDestination: "Every link with this name leads to the same address.",
  hasMain: "The page has a main landmark to jump to.",
  hasHeadings: "The page has headings to jump to.",
  hasSkipLink: "The first link leads further down the page.",
  nothingToSkip: "No link or control comes before the content.",
  refreshIgnored: "An earlier <meta> sets the refresh, so browsers ignore this one.",

  // Structure
  noWord: "It holds no word, as a heading would.",
  mostlyFigures: "It is a figure or an amount, and not a title.",
  tooLong: "It is too long for a heading.",
  textOfControl: "It is the text of a control, label or caption.",
  sharesLine: "It shares its line with other text.",
  headsNothing: "No text follows below it, so it heads nothing.",
  doesNotStandOut: "It is no larger or bolder than the text after it.",
  layoutTable: "The table only lays content out, so it needs no headers.",
  columnsHeaded: "Every column has a header in the first row.",
  headersHaveData: "Every header has data in its row or column.",

  // Links in text
  aloneOnLine: "No other words share its lines.",
  notAWord: "It is a symbol or an image, and not a word.",
  markedLink: "More than its colour sets it apart from the text around it.",
  lighterLink:
    "It is lighter or darker than the text around it: {own} against {other}, a contrast of {ratio}:1.",
  sameColour: "It has the colour of the text around it.",
  colourOnly:
    "Only its colour sets it apart from the text around it: {own} against {other}, a contrast of {ratio}:1. It needs an underline, or 3:1.",

  // Targets
  browserSized: "It has the size that the browser gives it, which is exempt.",
  inSentence: "It lies in a sentence, which is exempt.",
  noTarget: "No click lands on it, so it is not a target.",
  largeTarget: "It takes clicks over at least {size} by {size} pixels.",
  largeEquivalent: "Another link to the same address is at least {size} by {size} pixels.",
  spacedTarget: "No other target is close enough to be hit by mistake.",
  crowdedTarget:
    "It takes clicks over {width} by {height} pixels, and has no circle of 24 pixels to itself: another target is {distance} pixels from its centre.",

  // Contrast
  symbols: "It holds only symbols, which are not text.",
  icon: "It serves as an icon, and is not text.",
  inactive: "It is disabled or inert, which is exempt.",
  unpainted: "Chrome paints none of its text.",
  innerTextPasses: "All the text that Chrome paints in it has enough contrast.",
  styled:
    "Chrome gives it the colours {foreground} on {background}, with a contrast of {ratio}:1. It needs {required}:1.",
  painted: "Chrome paints the text {colours}, with a contrast of {range}. It needs {required}:1.",
  paintedOnMoving:
    "Chrome paints the text {colours}, with a contrast of {range}. It needs {required}:1. Its background moves, so this is one moment of many.",
  paintedUnseen:
    "Chrome paints the text {colours}, with a contrast of {range}. It needs {required}:1. It cannot be seen at all, so it may be hidden on purpose.",
  faintEdge:
    "Only its edge shows where this field is. Chrome paints that {foreground} on {background}, with a contrast of {ratio}:1. It needs {required}:1.",
} as const;
