import type { Remark } from "../entry.ts";

/** Engine rules that say “failed” on evidence that does not prove a failure. */
export const HEURISTICS: Remark[] = [
  {
    why: "The markup cannot show whether there is an alternative elsewhere on the page, or in the media itself.",
    tests: {
      accesslint: [
        "keyboard-accessible/server-image-map",
        "time-based-media/audio-transcript",
        "time-based-media/video-captions",
      ],
    },
  },
  {
    why: "Frames may share a name if they serve the same purpose, which only a person can judge.",
    tests: { accesslint: ["labels-and-names/frame-title-unique"] },
  },
  {
    why: "The rule predicts clipping from the styles, without enlarging the text.",
    tests: { alfa: ["sia-r83"] },
  },
  {
    why: "The rule reads only the `style` attribute, so it misses a focus style in a stylesheet.",
    tests: { accesslint: ["keyboard-accessible/focus-visible"] },
  },
  {
    why: 'Most password managers ignore `autocomplete="off"`, and there may be another way to sign in.',
    tests: { accesslint: ["input-assistance/accessible-authentication"] },
  },
  {
    why: "Text or a button beside the field may label it well enough.",
    tests: { accesslint: ["labels-and-names/label-placeholder-only"] },
  },
  {
    why: "A repeated id does harm only if the first element that has it is the wrong one.",
    tests: { accesslint: ["labels-and-names/duplicate-id-aria"] },
  },
  {
    why: "Only a person can tell whether bold or large text, or a wide cell, is meant as a heading or caption.",
    tests: { axe: ["p-as-heading", "table-fake-caption"], accesslint: ["navigable/p-as-heading"] },
  },
  {
    why: "The rule cannot tell a table of data from one that is used for layout.",
    tests: {
      axe: ["td-has-header"],
      equalaccess: ["table_headers_exists", "table_structure_misuse"],
    },
  },
  {
    why: "One page cannot show whether any content repeats, and headings also let people skip it.",
    tests: { equalaccess: ["skip_main_exists"], accesslint: ["navigable/bypass"] },
  },
  {
    why: "The handler may only watch events for the controls inside the element.",
    tests: { equalaccess: ["aria_eventhandler_role_valid"] },
  },
  {
    why: "The rule also fails a region that takes focus so that the keyboard can scroll it, which WCAG requires.",
    tests: { axe: ["focus-order-semantics"] },
  },
  {
    why: "A group is needed only when the labels make no sense by themselves.",
    tests: { equalaccess: ["input_checkboxes_grouped"] },
  },
  {
    why: "The rule also fails the label of a field that is hidden behind a styled stand-in.",
    tests: { equalaccess: ["label_ref_valid"] },
  },
  {
    why: "A script may move focus into the widget, which the markup does not show.",
    tests: {
      equalaccess: [
        "aria_activedescendant_tabindex_valid",
        "aria_child_tabbable",
        "combobox_focusable_elements",
      ],
    },
  },
  {
    why: "The rule holds combo boxes to one version of the pattern, though others also work.",
    tests: {
      equalaccess: [
        "combobox_active_descendant",
        "combobox_autocomplete_valid",
        "combobox_design_valid",
        "combobox_haspopup_valid",
        "combobox_popup_reference",
      ],
    },
  },
];
