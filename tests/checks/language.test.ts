import { expect, test } from "vitest";
import { PIXEL, page } from "../support/scanning.ts";
import { testCases } from "./cases.ts";

const ENGLISH = `<p>The library is open every day except Sunday. You can borrow up to ten books at a
time, and keep them for three weeks. Please bring your card when you come, and ask at the desk if
you need any help with finding what you are looking for.</p>`;
const FRENCH = `La bibliothèque est ouverte tous les jours sauf le dimanche. Vous pouvez emprunter
dix livres à la fois et les garder pendant trois semaines.`;
const DANISH = `Biblioteket har åbent hver dag undtagen søndag. Du kan låne op til ti bøger ad
gangen og beholde dem i tre uger.`;
const WELSH = `Mae'r llyfrgell ar agor bob dydd heblaw dydd Sul. Gallwch fenthyg hyd at ddeg llyfr
ar y tro a'u cadw am dair wythnos.`;
const JAPANESE = "図書館は日曜日を除いて毎日開いています。一度に十冊まで本を借りることができます。";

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
    ["so does a Japanese one", inLanguage("en", JAPANESE), "html-lang-matches-text html"],
    [
      "a passage with the wrong lang fails",
      `${ENGLISH}<p id="x" lang="de">Vous pouvez emprunter dix livres à la fois.</p>`,
      "lang-matches-text #x",
    ],
    [
      "a text alternative counts as text",
      `${ENGLISH}<div id="x" lang="es"><img src="${PIXEL}" alt="Children reading books in the garden"></div>`,
      "lang-matches-text #x",
    ],
    [
      "a paragraph in another language needs a lang",
      `${ENGLISH}${ENGLISH}<p id="x">${FRENCH}</p>`,
      "lang-change-unmarked #x",
    ],
    [
      "passages that are marked pass",
      `${ENGLISH}<p lang="fr-CA">${FRENCH}</p><p lang="ja">${JAPANESE}</p>`,
    ],
    [
      "a short quotation needs no lang",
      `${ENGLISH}<blockquote>Je pense, donc je suis.</blockquote>`,
    ],
    ["close relatives are not told apart", inLanguage("nb", DANISH)],
    ["a declared language that the detector does not know is trusted", inLanguage("cy", ENGLISH)],
    ["a language that it does not know is not taken for another", inLanguage("en", WELSH)],
    [
      "names belong to no language",
      inLanguage(
        "en",
        "María de la Cruz García, Juan Carlos Fernández, Pedro Sánchez del Río, ".repeat(5),
      ),
    ],
    [
      "placeholder text belongs to none either",
      inLanguage(
        "de",
        `<p>Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor.</p>
<p>Duis aute irure dolor in reprehenderit in voluptate velit esse cillum dolore eu fugiat nulla pariatur.</p>`,
      ),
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
