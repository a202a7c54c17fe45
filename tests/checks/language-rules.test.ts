import { expect, test } from "vitest";
import { Detector } from "../../src/checks/language/detector.ts";
import { judgePart } from "../../src/checks/language/rules.ts";
import { findings } from "./verdicts.ts";

const ENGLISH =
  "The library is open every day except Sunday. You can borrow up to ten books at a time, and keep them for three weeks. Please bring your card when you come, and ask at the desk if you need any help.";
const FRENCH =
  "La bibliothèque est ouverte tous les jours sauf le dimanche. Vous pouvez emprunter dix livres à la fois et les garder pendant trois semaines.";
const DANISH =
  "Biblioteket har åbent hver dag undtagen søndag. Du kan låne op til ti bøger ad gangen og beholde dem i tre uger.";
const WELSH =
  "Mae'r llyfrgell ar agor bob dydd heblaw dydd Sul. Gallwch fenthyg hyd at ddeg llyfr ar y tro a'u cadw am dair wythnos.";
const JAPANESE = "図書館は日曜日を除いて毎日開いています。一度に十冊まで本を借りることができます。";
const NAMES = "María de la Cruz García, Juan Carlos Fernández, Pedro Sánchez del Río, ".repeat(5);
const PLACEHOLDER = [
  "Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor.",
  "Duis aute irure dolor in reprehenderit in voluptate velit esse cillum dolore eu fugiat nulla pariatur.",
];

const detector = await Detector.load();

function judged(lang: string, texts: string[], isPage: boolean) {
  const passages = texts.map((text, index) => ({ ref: index + 1, text }));
  return judgePart({ ref: 0, lang, isRoot: isPage, passages }, isPage, detector);
}

test.each([
  ["French that says it is English fails", "en-GB", [FRENCH], "html-lang-matches-text"],
  ["so does Japanese", "en", [JAPANESE], "html-lang-matches-text"],
  ["one French paragraph needs a lang", "en", [ENGLISH, ENGLISH, FRENCH], "lang-change-unmarked"],
  ["a short quotation needs none", "en", [ENGLISH, "Je pense, donc je suis."], ""],
  ["close relatives are not told apart", "nb", [DANISH], ""],
  ["a declared language that the detector does not know is trusted", "cy", [ENGLISH], ""],
  ["so is one in another script than its usual one", "ru-Latn", [ENGLISH], ""],
  ["a language that it does not know is not taken for another", "en", [WELSH], ""],
  ["names belong to no language", "en", [NAMES], ""],
  ["placeholder text belongs to none either", "de", PLACEHOLDER, ""],
])("on a page, %s", (_, lang, texts, expected) => {
  expect(findings(judged(lang, texts, true))).toBe(expected);
});

test.each([
  ["de", "Vous pouvez emprunter dix livres à la fois.", "lang-matches-text"],
  ["de", "Bonjour à tous", ""],
  ["fr-CA", FRENCH, ""],
  ["ja", JAPANESE, ""],
])("a part with the lang %s that reads “%s” gives “%s”", (lang, text, expected) => {
  expect(findings(judged(lang, [text], false))).toBe(expected);
});

test("an unmarked passage is reported where it stands, with the name of its language", () => {
  const verdicts = judged("en", [ENGLISH, FRENCH, ENGLISH], true);
  expect(verdicts.filter(({ outcome }) => outcome === "failed")).toMatchObject([
    { ref: 2, message: expect.stringContaining("French") },
  ]);
});
