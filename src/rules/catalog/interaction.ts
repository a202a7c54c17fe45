import { KEYBOARD_USERS, SCREEN_READER_USERS } from "../audiences.ts";
import type { RuleEntry } from "../entry.ts";

/** Rules that only operating a page can decide. */
export const INTERACTION = [
  {
    id: "control-ignores-keys",
    title: "Control does not respond to the keyboard",
    wcag: ["2.1.1"],
    severity: "serious",
    needs: KEYBOARD_USERS,
    why: "A keyboard user cannot do what a click does.",
    expected:
      "Some key does what a click does, and Tab or the arrow keys reach tabs, options and menu items.",
    fix: "Use the native element, or handle the keys that its role promises.",
    example: '<button type="button" aria-expanded="false">Branches</button>',
    checks: {
      interact: {
        click: "It responds to a click, but not to {keys}.",
        doubleClick: "It responds to a double click, but not to {keys}.",
        menu: "Tab does not reach its items, and the Down arrow does not move among them.",
        notChosen: "A click chooses it, but Enter and Space do not.",
        notReached: "A click chooses it, but neither Tab nor the arrow keys reach it.",
      },
    },
  },
  {
    id: "button-keys",
    title: "Control lacks a key that its role promises",
    severity: "moderate",
    needs: KEYBOARD_USERS,
    why: "People who hear “button” or “checkbox” press Space, and it scrolls the page instead.",
    expected: "Both Enter and Space work a button, and Space works a checkbox or a switch.",
    fix: "Use `<button>` or `<input>`, which have these keys.",
    checks: {
      interact: {
        lacks: "It responds to {works}, but not to {lacks} as a {role} does.",
      },
    },
  },
  {
    id: "hover-only-content",
    title: "Content shows only on hover",
    wcag: ["2.1.1"],
    severity: "serious",
    needs: KEYBOARD_USERS,
    why: "A keyboard user never sees it, and cannot reach its links.",
    expected: "What hovering shows can also be shown by keyboard.",
    question: "Does the page that this link leads to offer all the links of its submenu?",
    fix: "Show it on focus too, or open it with a button.",
    example: "li:is(:hover, :focus-within) > ul { display: block; }",
    checks: {
      interact: {
        hoverOnly: "What it shows on hover does not show on focus, or when it is pressed.",
        submenu:
          "Its submenu shows only on hover. Check that its own link leads to the same links.",
      },
    },
  },
  {
    id: "hover-content-dismissible",
    title: "Content shown on hover or focus cannot be dismissed",
    wcag: ["1.4.13"],
    severity: "moderate",
    why: "People who magnify the screen cannot see what it covers without losing their place.",
    expected:
      "Escape hides content that covers something, while the pointer and focus stay where they are.",
    question: "Does the tooltip cover other content?",
    fix: "Hide it when Escape is pressed.",
    checks: {
      interact: {
        covers: "What it shows covers other content, and Escape does not dismiss that.",
        mayCover: "Escape does not dismiss its tooltip.",
      },
    },
  },
  {
    id: "dialog-focus",
    title: "Dialog does not take focus",
    wcag: ["2.4.3"],
    severity: "serious",
    needs: KEYBOARD_USERS,
    why: "A screen reader says nothing of the dialog, and the keyboard stays on the page behind it.",
    expected: "Focus moves into a dialog when it opens, or the dialog comes next in the tab order.",
    fix: "Open a `<dialog>` with `showModal()`, or move focus to its heading or first control.",
    checks: {
      interact: {
        behind: "When it opens, focus stays behind it, and Tab does not go there next.",
      },
    },
  },
  {
    id: "modal-takes-focus",
    title: "Modal dialog waits for Tab",
    severity: "moderate",
    needs: KEYBOARD_USERS,
    why: "A screen reader says nothing of the dialog until the person happens to move on.",
    expected: "Focus moves into a modal dialog when it opens.",
    fix: "Open a `<dialog>` with `showModal()`, or move focus to its heading or first control.",
    checks: { interact: { waits: "When it opens, focus stays behind it until Tab is pressed." } },
  },
  {
    id: "dialog-focus-escapes",
    title: "Focus wanders behind a dialog",
    wcag: ["2.4.3"],
    severity: "serious",
    needs: KEYBOARD_USERS,
    why: "A keyboard user lands on controls that the dialog hides.",
    expected: "Tab stays inside a modal dialog until it closes.",
    fix: "Open a `<dialog>` with `showModal()`, or make the rest of the page `inert`.",
    checks: {
      interact: {
        leaves: "{key} leaves it for {control}, on the page behind it.",
      },
    },
  },
  {
    id: "dialog-no-exit",
    title: "Dialog cannot be closed by keyboard",
    wcag: ["2.1.2", "2.1.1"],
    severity: "critical",
    needs: KEYBOARD_USERS,
    why: "A keyboard user who opens it cannot get back to the page.",
    expected: "Escape, or a button that Tab reaches, closes a dialog.",
    fix: "Close it on Escape, and make its close control a `<button>`.",
    checks: {
      interact: {
        stuck: "Neither Escape nor any control that the keyboard reaches closes it.",
      },
    },
  },
  {
    id: "focus-lost",
    title: "Focus is lost when a dialog or menu closes",
    wcag: ["2.4.3"],
    severity: "moderate",
    needs: KEYBOARD_USERS,
    why: "A keyboard or screen reader user has to find their place again.",
    expected: "Focus goes back to the control that opened it.",
    fix: "Call `focus()` on that control after closing.",
    checks: {
      interact: {
        nowhere: "When {closer} closes what it opened, focus goes nowhere.",
      },
    },
  },
  {
    id: "focus-order",
    title: "Tab order contradicts the layout",
    wcag: ["2.4.3"],
    severity: "moderate",
    needs: KEYBOARD_USERS,
    why: "Focus jumps backwards, so people miss fields or fill in the wrong one.",
    expected: "Tab follows an order that keeps the content's meaning.",
    question: "Is the order in which Tab reaches these confusing?",
    fix: "Put the elements in order in the HTML, and remove `order`, `row-reverse` and any positive `tabindex`.",
    checks: {
      keyboard: {
        tabindex:
          "Its tabindex sends Tab from {from} back to {to}, which comes first in the markup and on screen.",
        css: "Tab goes from {from} back to {to}, which CSS shows before it.",
      },
    },
  },
  {
    id: "focus-hidden-content",
    title: "Tab goes through content that cannot be seen",
    wcag: ["2.4.3", "2.4.7"],
    severity: "serious",
    whenHidden: "fixes",
    needs: KEYBOARD_USERS,
    why: "Focus vanishes for several presses, and Enter then works a control that nobody can see.",
    expected: "Closed menus and panels are out of the tab order.",
    fix: "While it is closed, give it `hidden`, `inert` or `visibility: hidden`.",
    checks: {
      keyboard: { unseen: "Tab stops on {tabStop}, which stays out of sight while it has focus." },
    },
  },
  {
    id: "state-not-exposed",
    title: "State changes on screen but not for a screen reader",
    wcag: ["4.1.2"],
    severity: "serious",
    why: "A screen reader user cannot tell whether it is open, pressed or selected.",
    expected:
      "`aria-expanded`, `aria-pressed`, `aria-checked` or `aria-selected` follows what is shown.",
    fix: "Set the attribute in the same code that changes the look.",
    example: '<button aria-expanded="true">Branches</button>',
    checks: {
      interact: {
        opened: "It has opened something, but its aria-expanded is still “{value}”.",
        closed: "It has closed something, but its aria-expanded is still “{value}”.",
        look: "Its look changes, but its {name} is still “{value}”.",
        noExpanded:
          "It shows and hides content, but has no aria-expanded, and its name stays the same.",
        noPressed:
          "Its look switches on and off, but it has no aria-pressed, and its name stays the same.",
        notSelected: "Its content shows, but it is not marked as selected.",
      },
    },
  },
  {
    id: "status-message",
    title: "Message appears without being announced",
    wcag: ["4.1.3"],
    severity: "moderate",
    why: "A screen reader user does not learn what their action did.",
    expected: "A message about an action's result is in a live region, or gets focus.",
    question: "Does this text report the result of what was just done?",
    fix: 'Put it in an element with `role="status"`, or `role="alert"` for an error, that is on the page beforehand.',
    example: '<p role="status">3 books added</p>',
    checks: {
      interact: {
        silent: "“{text}” appears outside any live region, and focus does not move to it.",
        errors: "The errors appear outside any live region, and focus does not move to them.",
      },
    },
  },
  {
    id: "context-change-on-focus",
    title: "Focus alone changes the context",
    wcag: ["3.2.1"],
    severity: "serious",
    why: "A keyboard user who only passes by is taken somewhere else.",
    expected: "Nothing navigates or opens a dialog until a control is pressed.",
    fix: "Move the action from the focus handler to a click handler.",
    checks: {
      interact: {
        leaves: "As soon as it gets focus, the page goes elsewhere or opens a window.",
        dialog: "As soon as it gets focus, a dialog opens.",
      },
      keyboard: {
        departureOnFocus: "As soon as it gets focus, the page goes elsewhere or opens a window.",
        alertOnFocus: "As soon as it gets focus, an alert opens.",
        departureOnBlur:
          "As soon as focus moves on from it, the page goes elsewhere or opens a window.",
        alertOnBlur: "As soon as focus moves on from it, an alert opens.",
      },
    },
  },
  {
    id: "error-not-described",
    title: "Form error is not said in text",
    wcag: ["3.3.1", "1.4.1"],
    act: ["36b590"],
    severity: "serious",
    why: "People who cannot see the colour do not know which field is wrong, or why.",
    expected: "Text names each field that is wrong, and says what is wrong with it.",
    fix: "Add a message beside the field.",
    example:
      '<input aria-invalid="true" aria-describedby="e"> <p id="e">Enter your card number</p>',
    checks: {
      content: { bare: "“{text}” does not say which field is wrong." },
      interact: {
        colourOnly: "Only its colours change, and no text says what is wrong.",
        noField: "“{text}” does not say which field is wrong.",
      },
    },
  },
  {
    id: "error-not-associated",
    title: "Form error is not tied to its field",
    wcag: ["1.3.1"],
    severity: "moderate",
    why: "A screen reader user who moves from field to field never hears the error.",
    expected: "An error names its field, is in the field's label, or is in its `aria-describedby`.",
    fix: "Give the message an id, and add that to the field's `aria-describedby`.",
    checks: {
      content: {
        loose:
          "The error “{error}” does not name its field, and is neither in its label nor named by its aria-describedby.",
      },
      interact: {
        untied:
          "The error “{text}” appears beside {field}, but neither names it nor is tied to it.",
      },
    },
  },
  {
    id: "error-describes-field",
    title: "Form error names its field, but is not read out with it",
    severity: "minor",
    needs: SCREEN_READER_USERS,
    why: "A screen reader user who moves from field to field does not hear the error.",
    expected: "A field's error is in its label, or its `aria-describedby` names it.",
    fix: "Give the message an id, and add that to the field's `aria-describedby`.",
    checks: {
      interact: { untied: "The error “{text}” appears beside {field}, but is not tied to it." },
    },
  },
  {
    id: "error-suggestion",
    title: "Form error does not say how to correct it",
    wcag: ["3.3.3"],
    severity: "moderate",
    why: "People have to guess what the form wants.",
    expected: "An error about a format says what the format is.",
    question: "Does anything near the field say what a right value looks like?",
    fix: "Give an example in the message.",
    example: "<p>Enter an email address, such as name@example.org</p>",
    checks: {
      interact: {
        bare: "“{text}” does not say how to put it right.",
      },
    },
  },
  {
    id: "pause-stop-hide",
    title: "Content moves by itself and cannot be paused",
    wcag: ["2.2.2"],
    severity: "serious",
    why: "It distracts people from the rest of the page, and is gone before slower readers have read it.",
    expected:
      "Whatever moves or updates for more than five seconds can be paused, stopped or hidden.",
    question: "Does any control on the page pause, stop or hide this?",
    fix: "Add a pause button, or do not start it until asked.",
    checks: {
      interact: {
        animation:
          "It moves or blinks for more than five seconds, and no control pauses or stops it.",
        updates: "Its content keeps changing by itself, and no control pauses or stops it.",
        video: "It plays by itself for more than five seconds, and no control pauses or stops it.",
        farControl:
          "It moves for more than five seconds. A control elsewhere on the page may pause it.",
      },
    },
  },
  {
    id: "timed-redirect",
    title: "Script or server reloads or redirects the page on a timer",
    wcag: ["2.2.1"],
    severity: "serious",
    scope: "page",
    needs: ["without-vision", "limited-vision", "limited-manipulation", "limited-cognition"],
    why: "The page goes before a slow reader has finished, and their place and input are lost.",
    expected: "People can turn a time limit off, or are warned and have 20 seconds to extend it.",
    question: "Can people turn this time limit off, or extend it, before the page goes?",
    fix: "Remove the timer or the `Refresh` header, and offer a link. For a session, warn first and offer more time.",
    checks: {
      interact: {
        header: "Its Refresh header reloads or redirects it after {seconds} seconds.",
        script: "After a delay, a script loads {url}. No warning or control offers more time.",
        unsure: "After a delay, a script loads {url}.",
      },
    },
  },
  {
    id: "flashing",
    title: "Large area may flash",
    wcag: ["2.3.1"],
    severity: "critical",
    why: "Flashes can cause a seizure.",
    expected: "Nothing large flashes more than three times a second.",
    question: "Does this area change strongly between light and dark, or to and from red?",
    fix: "Slow the animation down, or remove it.",
    checks: {
      interact: {
        flashes: "It changes its brightness {times} times a second.",
      },
    },
  },
  {
    id: "character-key-shortcut",
    title: "Single key acts as a shortcut",
    wcag: ["2.1.4"],
    severity: "moderate",
    scope: "page",
    why: "Dictated words and stray key presses set it off.",
    expected:
      "A shortcut needs a modifier key, works only while its control has focus, or can be turned off.",
    question: "Can people turn the shortcut off, or change its key, anywhere on the site?",
    fix: "Add a modifier key, or a setting that turns shortcuts off.",
    checks: {
      interact: {
        always:
          "A single character key changes the page or moves focus, and nothing turns that off.",
        settings:
          "A single character key changes the page or moves focus. Check that the site's settings can turn that off.",
      },
    },
  },
  {
    id: "pointer-cancellation",
    title: "Control acts as the pointer goes down",
    wcag: ["2.5.2"],
    severity: "moderate",
    why: "Someone who hits the wrong control cannot slide away to cancel.",
    expected: "An action happens when the pointer is released.",
    fix: "Listen for `click`, and not for `mousedown` or `pointerdown`.",
    checks: {
      interact: {
        acts: "It acts as soon as the pointer goes down, and moving away before letting go does not undo that.",
      },
    },
  },
  {
    id: "motion-actuation",
    title: "Moving the device may be the only way",
    wcag: ["2.5.4"],
    severity: "moderate",
    scope: "page",
    why: "Some people cannot tilt or shake a device, and others do so without meaning to.",
    expected: "What moving the device does can be done with a control, and can be turned off.",
    question: "Does tilting or shaking the device do something that no control does?",
    fix: "Add a control that does the same, and a setting that turns motion off.",
    checks: {
      interact: {
        listens: "The page listens for the device being tilted or shaken.",
      },
    },
  },
] as const satisfies RuleEntry[];
