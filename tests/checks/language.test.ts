// What the page gives the rules. What they make of it is in language-rules.test.ts.
import { expect, test } from "vitest";
import { PIXEL, page } from "../support/scanning.ts";
import { testCases } from "./cases.ts";

const ENGLISH = `<p>The library is open every day except Sunday. You can borrow up to ten books at a
time, and keep them for three weeks. Please bring your card when you come, and ask at the desk if
you need any help with finding what you are looking for.</p>`;
const FRENCH = `La bibliothèque est ouverte tous les jours sauf le dimanche. Vous pouvez emprunter
dix livres à la fois et les garder pendant trois semaines.`;

const inLanguage = (lang: string, body: string) =>
  `<!doctype html><html lang="${lang}"><meta charset="utf-8"><title>Info</title>${body}`;

const { foundAt, capsAt } = testCases(
  "language",
  [
    [
      "a French page that says it is English fails",
      inLanguage("en-GB", FRENCH),
      "html-lang-matches-text html",
    ],
    [
      "each passage and text alternative is read under the nearest lang",
      `${ENGLISH}${ENGLISH}<p id="unmarked">${FRENCH}</p><p lang="fr-CA">${FRENCH}</p>
<p id="wrong" lang="de">Vous pouvez emprunter dix livres à la fois.</p>
<div id="image" lang="es"><img src="${PIXEL}" alt="Children reading books in the garden"></div>`,
      "lang-change-unmarked #unmarked",
      "lang-matches-text #wrong",
      "lang-matches-text #image",
    ],
    [
      "code and hidden text are not read",
      inLanguage("fr", `<p>${FRENCH}</p><pre>${ENGLISH}</pre><div hidden>${ENGLISH}</div>`),
    ],
  ],
  { "/long": page(ENGLISH.repeat(500)) },
);

test("a very long page is read in part, and says so", () => {
  expect(foundAt("/long")).toEqual([]);
  expect(capsAt("/long")).toMatchObject([{ what: "language", limit: 100_000 }]);
});
