import type { Remark } from "../entry.ts";

/** Engine rules that are mostly right, and the kind of case that each gets wrong. */
export const OVER_REPORTS: Remark[] = [
  {
    why: "The rule also fails content that a stylesheet hides from everyone.",
    tests: {
      accesslint: [
        "adaptable/aria-required-children",
        "adaptable/aria-required-parent",
        "adaptable/definition-list",
        "adaptable/dl-children",
        "adaptable/list-children",
        "adaptable/listitem-parent",
        "adaptable/td-has-header",
        "adaptable/td-headers-attr",
        "adaptable/th-has-data-cells",
        "aria/aria-allowed-attr",
        "aria/aria-prohibited-attr",
        "aria/aria-required-attr",
        "aria/aria-roles",
        "labels-and-names/frame-focusable-content",
        "labels-and-names/summary-name",
        "navigable/empty-heading",
        "readable/valid-lang",
        "text-alternatives/area-alt",
        "text-alternatives/img-alt",
        "text-alternatives/input-image-alt",
        "text-alternatives/object-alt",
        "text-alternatives/role-img-alt",
        "text-alternatives/svg-img-alt",
      ],
    },
  },
  {
    why: "The rule works names out from the markup alone, and misses those that come from CSS or a shadow tree.",
    tests: {
      accesslint: [
        "labels-and-names/aria-command-name",
        "labels-and-names/button-name",
        "labels-and-names/form-label",
        "navigable/link-name",
      ],
    },
  },
  {
    why: "The rule misses a name whose text is kept for screen readers with `clip-path`, or comes through a slot.",
    tests: {
      equalaccess: ["aria_accessiblename_exists", "fieldset_legend_valid", "input_label_exists"],
    },
  },
  {
    why: "The rule does not count a `<label>` as the name of a `<progress>` or a `<meter>`.",
    tests: {
      accesslint: ["labels-and-names/aria-meter-name", "labels-and-names/aria-progressbar-name"],
    },
  },
  {
    why: "The rule asks for a name on every SVG, though one without a role may be decoration.",
    tests: { equalaccess: ["svg_graphics_labelled"] },
  },
  {
    why: "The rule also fails an `<area>` that is not a link.",
    tests: { equalaccess: ["area_alt_exists"] },
  },
  {
    why: "The rule also fails frames that are out of the tab order or marked as decoration.",
    tests: { equalaccess: ["frame_title_exists"], accesslint: ["labels-and-names/frame-title"] },
  },
  {
    why: "The rule also fails frames too small to show their content, such as tracking pixels.",
    tests: { alfa: ["sia-r95"] },
  },
  {
    why: "The rule compares characters rather than words, so punctuation, brackets, icons and inner markup can make a matching name differ.",
    tests: {
      alfa: ["sia-r14"],
      equalaccess: ["label_name_visible"],
      accesslint: ["labels-and-names/label-content-mismatch"],
      qualweb: ["QW-ACT-R30"],
    },
  },
  {
    why: "The rule also measures symbols or single letters that serve as icons, which need not have the contrast of text.",
    tests: {
      alfa: ["sia-r66", "sia-r69"],
      accesslint: ["distinguishable/color-contrast", "distinguishable/color-contrast-enhanced"],
    },
  },
  {
    why: "The rule takes the background from the element's ancestors, and misses what else is painted behind the text.",
    tests: { equalaccess: ["text_contrast_sufficient"], qualweb: ["QW-ACT-R37", "QW-ACT-R76"] },
  },
  {
    why: "The rule takes a row of links with separators between them for a block of text.",
    tests: { alfa: ["sia-r62"] },
  },
  {
    why: "The rule also fails a link on a line of its own, if there is text in the same container.",
    tests: { accesslint: ["distinguishable/link-in-text-block"] },
  },
  {
    why: "The rule goes by the `overflow` style, without measuring whether anything overflows.",
    tests: { alfa: ["sia-r84"] },
  },
  {
    why: "The rule also fails a scrolling region whose content fits for now, though it must take focus in a narrower window.",
    tests: { equalaccess: ["element_tabbable_role_valid"] },
  },
  {
    why: "The rule also fails a `<details>` that holds fields, though its summary says what they are for.",
    tests: { alfa: ["sia-r60"] },
  },
  {
    why: "The rule also fails text on a single line, where line height makes no difference.",
    tests: { alfa: ["sia-r93"] },
  },
  {
    why: "The rule also fails focus guards, which pass focus on at once to keep it inside a dialog.",
    tests: { alfa: ["sia-r17"], equalaccess: ["aria_hidden_nontabbable"] },
  },
  {
    why: "The rule also fails content that `inert` has taken out of the tab order.",
    tests: { accesslint: ["aria/aria-hidden-focus"] },
  },
  {
    why: "The rule also fails controls inside a link, which screen readers do announce.",
    tests: {
      accesslint: [
        "aria/presentational-children-focusable",
        "keyboard-accessible/nested-interactive",
      ],
    },
  },
  {
    why: "The rule also fails an empty list or table section, which misleads nobody.",
    tests: { alfa: ["sia-r68"], equalaccess: ["aria_child_valid"] },
  },
  {
    why: "The rule goes by a cell's place in its row, and loses track of columns when cells span several.",
    tests: { qualweb: ["QW-ACT-R39"] },
  },
  {
    why: "The rule does not know headers for a group of columns, and asks for a header on an empty corner cell.",
    tests: { equalaccess: ["table_headers_related"] },
  },
  {
    why: "The rule also fails empty values, and references to elements that a script adds when they are needed.",
    tests: {
      equalaccess: [
        "aria_activedescendant_valid",
        "aria_attribute_exists",
        "aria_id_unique",
        "error_message_exists",
      ],
    },
  },
  {
    why: "The rule does not know the braille attributes that ARIA 1.3 added.",
    tests: { equalaccess: ["aria_attribute_allowed"] },
  },
  {
    why: "The rule checks the whole language tag, though a screen reader needs only its first part.",
    tests: {
      equalaccess: [
        "element_lang_valid#Fail_2",
        "element_lang_valid#Fail_4",
        "html_lang_valid#Fail_2",
        "html_lang_valid#Fail_4",
      ],
    },
  },
];
