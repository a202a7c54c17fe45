import type { Remark } from "./entry.ts";

/** Engine rules and reasons that are neither run nor reported. */
export const OMISSIONS: Remark[] = [
  {
    why: "Asks a person to check every page, or every element of a common kind, with no sign of a fault.",
    tests: {
      axe: ["hidden-content"],
      equalaccess: [
        "aria_keyboard_handler_exists",
        "blockquote_cite_exists",
        "download_keyboard_controllable",
        "element_mouseevent_keyboard",
        "form_font_color",
        "frame_src_valid",
        "html_skipnav_exists",
        "img_alt_background",
        "input_checkboxes_grouped#potential_lonecheckbox",
        "input_checkboxes_grouped#potential_unnamedcheckbox",
        "input_fields_grouped",
        "input_label_visible#potential_no_label",
        "media_keyboard_controllable",
        "media_live_captioned",
        "script_onclick_avoid",
        "select_options_grouped",
        "skip_main_described",
        "style_background_decorative",
        "style_color_misuse",
        "style_highcontrast_visible",
        "table_layout_linearized",
      ],
      qualweb: ["QW-ACT-R41", "QW-ACT-R63", "QW-ACT-R64", "QW-ACT-R73", "QW-ACT-R74", "QW-ACT-R75"],
    },
  },
  {
    why: "Asks about ordinary prose: any quotation mark, or any word such as “above” or “right”.",
    tests: { equalaccess: ["text_quoted_correctly", "text_sensory_misuse"] },
  },
  {
    why: "Asks about focus or zoom wherever CSS might affect it, and never fails. The `keyboard` and `reflow` checks try the page instead.",
    tests: {
      alfa: ["sia-r65"],
      equalaccess: [
        "element_tabbable_unobscured",
        "element_tabbable_visible",
        "style_focus_visible",
      ],
      qualweb: ["QW-ACT-R40", "QW-ACT-R62"],
    },
  },
  {
    why: "Tests one of several ways to meet a media criterion. The engine's rule that combines them is reported instead.",
    tests: {
      alfa: [
        "sia-r22",
        "sia-r23",
        "sia-r25",
        "sia-r26",
        "sia-r29",
        "sia-r31",
        "sia-r32",
        "sia-r33",
        "sia-r48",
        "sia-r49",
      ],
      qualweb: [
        "QW-ACT-R49",
        "QW-ACT-R50",
        "QW-ACT-R51",
        "QW-ACT-R53",
        "QW-ACT-R54",
        "QW-ACT-R55",
        "QW-ACT-R56",
        "QW-ACT-R58",
        "QW-ACT-R59",
        "QW-ACT-R60",
      ],
    },
  },
  {
    why: "Tests 4.1.1 Parsing, which WCAG 2.2 removed. A repeated id that breaks a label is `duplicate-id-aria`.",
    tests: { axe: ["duplicate-id", "duplicate-id-active"], alfa: ["sia-r3"] },
  },
  {
    why: "Withdrawn by the engine's authors, because ARIA allows what it reports.",
    tests: { axe: ["aria-roledescription", "landmark-complementary-is-top-level"] },
  },
  {
    why: "Repeats another rule of the same engine, and so would make two findings of one defect.",
    tests: {
      alfa: ["sia-r21"],
      equalaccess: [
        "aria_complementary_label_visible",
        "aria_main_label_visible",
        "imagemap_alt_exists",
      ],
    },
  },
  {
    why: "Asks about what WCAG exempts or browsers ignore: links within a sentence, and `xml:lang` in a page served as HTML.",
    tests: {
      equalaccess: [
        "target_spacing_sufficient#recommendation_inline",
        "html_lang_exists#Potential_5",
      ],
    },
  },
  {
    why: "Only asks, on the list or its items, about markup that `list`, `listitem` and `definition-list` decide.",
    tests: { equalaccess: ["list_structure_proper"] },
  },
  {
    why: "Experimental, and asks for a review of every page that has no stylesheet. The other four engines test the same thing.",
    tests: { axe: ["css-orientation-lock"] },
  },
  {
    why: "Says that a frame was not audited, which a page's coverage records.",
    tests: { axe: ["frame-tested"] },
  },
];
