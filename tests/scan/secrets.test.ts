import { expect, test } from "vitest";
import { stableText, stableUrl } from "../../src/browser/dom/tokens.ts";
import { Secrets } from "../../src/model/secrets.ts";
import { tokensOfState } from "../../src/scan/session/tokens.ts";

function knowing(secret: string) {
  const secrets = new Secrets();
  secrets.add(secret);
  return secrets;
}

test.each([
  "correct-horse-x7k2m9",
  "x7k2m9-correct-horse",
  "correct-x7k2m9-horse-4f2a9c1b-staple",
  'c0rrect "horse" & <staple>',
  "Horse2026!staple",
  "İstanbul horse 12.05.1990",
])("no part of %s is left in a locator that masks part of it", (password) => {
  const address = stableUrl(`/photo.png?user=kim&pw=${encodeURIComponent(password)}&size=2`, "");
  const locator = `main img[src=${JSON.stringify(address)}] p${JSON.stringify(stableText(`Hello ${password}`))}`;
  expect(knowing(password).redact(locator)).toBe(
    'main img[src="/photo.png?user=kim&pw=***&size=2"] p"Hello ***"',
  );
});

test("every start of a secret that was cut short is hidden, and ordinary text is not", () => {
  const secrets = knowing("correct-horse-x7k2m9");
  expect(secrets.redact('"CORRECT-ho" and correct-horse-x…')).toBe('"***" and ***…');
  for (const text of ["a correct horse", "correct-house *", "ul > * > a.cor*", "*-horse-box"])
    expect(secrets.redact(text)).toBe(text);
});

test("of a token that is renewed without end, the latest values are hidden", () => {
  const secrets = knowing("correct-horse");
  for (let n = 0; n < 5000; n++) secrets.addToken(`issued-${n}-4f2a`);
  expect(secrets.redact("issued-4999-4f2a issued-3500-4f2a correct-horse")).toBe("*** *** ***");
  expect(secrets.spellings.length).toBeLessThan(5000);
});

test("a database's tokens are secret, and its content is not", () => {
  const records = [
    { key: "token", value: "made-up-word" },
    { key: "settings", value: { refreshToken: "another-word", title: "Annual-report-2026-final" } },
    { key: "user", value: "4f2a9c1b77d04e6a8b31" },
  ];
  const indexedDB = [{ name: "auth", stores: [{ name: "sessions", records }] }];
  const origins = [{ origin: "", localStorage: [], sessionStorage: [], indexedDB }];
  expect(tokensOfState({ cookies: [], origins })).toEqual([
    "made-up-word",
    "another-word",
    "4f2a9c1b77d04e6a8b31",
  ]);
});
