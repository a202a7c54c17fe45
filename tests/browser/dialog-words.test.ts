import { expect, test } from "vitest";
import { DISMISS_NAMES, isConsentText } from "../../src/browser/dialog/dialog-words.ts";

test.each([
  "reject all",
  "reject non-essential cookies",
  "decline optional cookies",
  "i do not accept",
  "use necessary cookies only",
  "essential only",
  "tout refuser",
  "alle ablehnen",
  "nur notwendige cookies",
  "rechazar todas las cookies",
  "gwrthod cwcis ychwanegol",
])("“%s” declines", (name) => expect(name).toMatch(DISMISS_NAMES.decline));

test.each([
  "decline job offer",
  "reject application",
  "refuse and recycling collections",
  "reject and subscribe",
  "accept all",
  "accept all cookies",
  "angebot ablehnen",
  "refuser l'offre",
  "deny access",
])("“%s” does not", (name) => expect(name).not.toMatch(DISMISS_NAMES.decline));

test.each([
  ["We use cookies.", true],
  ["Diese Website verwendet Cookies.", true],
  ["We and our 812 partners process personal data.", true],
  ["Your order of 12 cookies is ready.", false],
  ["Your parcel has a tracking number. Accept delivery?", false],
  ["Do you consent to the operation?", false],
])("whether “%s” asks for consent to cookies: %s", (text, expected) => {
  expect(isConsentText(text)).toBe(expected);
});
