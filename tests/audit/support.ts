import { Answers } from "../../src/model/answers.ts";
import type { Report } from "../../src/model/report.ts";
import { element, said } from "../support/results.ts";

export const answersOf = (answers: object[], findings: object[] = []) =>
  Answers.parse({ answers, findings });

/** A video that axe asks about. All of them are one pattern and one cause. */
export const question = (locator: string, more = {}) =>
  element(locator, [said("axe", "video-caption", { outcome: "cantTell" })], {
    patternLocator: "video",
    html: '<video src="/tour.mp4"></video>',
    look: "a",
    ...more,
  });

export const statusOf = (report: Report, sc: string) =>
  report.criteria?.find((each) => each.sc === sc)?.status;

export const OWN = {
  url: "https://example.org/apply",
  criterion: "3.3.4",
  severity: "serious",
  description: "No way to check the answers",
};
