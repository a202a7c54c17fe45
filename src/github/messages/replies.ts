// Every comment but the result.

import { clip } from "../../model/clip.ts";
import type { Request } from "../../model/request.ts";
import type { Settings } from "../../model/settings.ts";
import { MAX_URLS, SOURCE_NAMES } from "../../model/vocabulary.ts";
import {
  code,
  heading,
  type Inline,
  link,
  markdown,
  paragraph,
} from "../../report/markdown/blocks.ts";
import { count, series } from "../../report/wording.ts";
import { MAX_ATTEMPTS } from "../decide.ts";
import type { Refusal } from "../issue-request.ts";
import { type Attempt, runOf } from "../state.ts";
import { fitted, rejectedSection, section, short } from "./fit.ts";

const LONGEST_REASON = 2000;

export function refusalMessage({ reason, rejected }: Refusal): string {
  return fitted((rows) => [
    heading(2, "This request cannot be scanned yet"),
    paragraph(clip(reason, LONGEST_REASON)),
    ...rejectedSection(rejected, rows),
    paragraph("Edit the issue, and it will be read again."),
  ]);
}

export function brokenSettingsMessage(reason: string): string {
  return markdown([
    heading(2, "This repository's settings need correcting"),
    paragraph(clip(reason, LONGEST_REASON)),
    paragraph(
      "Your request is not lost. It will be read again within a day after the settings are corrected.",
    ),
  ]);
}

/** It sets out the request, since that is what a maintainer's label will approve. */
export function waitingMessage(
  status: "unapproved" | "deferred",
  request: Request,
  { approvalLabel, dailyCap }: Settings["access"],
): string {
  const why =
    status === "deferred"
      ? `This repository runs ${count(dailyCap, "scan")} a day for people without write access, and today's limit has been reached. Your scan will start automatically on a later day, when the limit allows it.`
      : "A maintainer needs to approve it before any page is opened.";
  const addresses = request.urls.map((url) => [code(short(url))]);
  const hosts = clip([...new Set(request.urls.map((url) => new URL(url).host))].join(" "), 20_000);
  return fitted(
    (rows) => [
      heading(
        2,
        status === "deferred" ? "Waiting because of the daily limit" : "Waiting for approval",
      ),
      paragraph(`Thank you for your request. ${why}`),
      paragraph(
        ["Maintainers: add the label ", code(approvalLabel), " to start the scan described here. "],
        "If the request is edited, it needs approval again.",
      ),
      paragraph(`${short(request.title) || "Untitled scan"}: ${scopeOf(request)}.`),
      ...section("Options", ["Option", "Value"], optionsOf(request), rows),
      // Long addresses may not all fit, but their hosts do.
      rows < addresses.length && paragraph("Hosts: ", code(hosts)),
      ...section("Addresses", ["Address"], addresses, rows),
    ],
    MAX_URLS,
  );
}

export function scanningMessage(request: Request, runUrl: string): string {
  return fitted((rows) => [
    heading(2, "Scanning"),
    paragraph(`Scanning ${scopeOf(request)}. This comment will change to show the result.`),
    ...rejectedSection(request.rejected, rows),
    paragraph(link(runUrl, "Follow the workflow run")),
  ]);
}

export function failureMessage(cause: string, attempt: Attempt, repositoryUrl: string): string {
  const next =
    attempt.attempt < MAX_ATTEMPTS
      ? "The daily queue tries again while the issue is open."
      : "It will not be tried again until the request is edited, it is next due, or a maintainer starts it.";
  return markdown([
    heading(2, "The scan failed"),
    paragraph(clip(cause, LONGEST_REASON)),
    paragraph(`This was try ${attempt.attempt} of ${MAX_ATTEMPTS}. ${next}`),
    paragraph(link(`${repositoryUrl}/actions/runs/${runOf(attempt)}`, "See the workflow run")),
  ]);
}

/** For a scan whose run died after storing the report, and which a newer scan now follows. */
export function supersededMessage(markdownUrl: string): string {
  return markdown([
    heading(2, "Scan finished"),
    paragraph("Its run stopped early, but ", link(markdownUrl, "the report"), " was stored."),
  ]);
}

function scopeOf({ urls, discover, journeys = [], profile, engines, schedule }: Request): string {
  const pages = discover
    ? `up to ${count(discover.pages, "page")}, found from ${count(urls.length, "address", "addresses")},`
    : count(urls.length, "page");
  const names = short(series(journeys.map(({ name }) => `“${name}”`)));
  const parts = [
    ...(urls.length > 0 ? [pages] : []),
    ...(names ? [`the ${journeys.length === 1 ? "journey" : "journeys"} ${names}`] : []),
  ];
  const signedIn = profile ? `, signed in with the profile “${profile}”` : "";
  const repeat = schedule ? `, on a schedule (${schedule})` : "";
  return `${series(parts)} with ${series(engines.map((id) => SOURCE_NAMES[id]))}${signedIn}${repeat}`;
}

/** Those that differ from the defaults. */
function optionsOf(request: Request): Inline[][] {
  const { level, viewports, checks, remediate, extraWaitSeconds, waitFor, exclude } = request;
  const { wcag, only, skip } = request;
  const options = {
    Level: level !== "AA" && level,
    WCAG: wcag,
    Documents: request.documents && `Up to ${count(request.documents, "linked PDF")}`,
    "Open issues": request.openIssues !== undefined && "Not used, as it needs write access",
    Only: only && code(short(only.join(", "))),
    Skip: skip && code(short(skip.join(", "))),
    Viewports: viewports.includes("mobile") && viewports.join(", "),
    Validation: checks.includes("html") && "HTML and CSS",
    Remediation: remediate && "Fixes are tried, with the model if one is set up",
    "Extra wait": extraWaitSeconds > 0 && `${extraWaitSeconds} s a page`,
    "Wait for": waitFor && code(short(waitFor)),
    Exclude: exclude.length > 0 && code(short(exclude.join(", "))),
  };
  return Object.entries(options).flatMap(([name, value]) => (value ? [[name, value]] : []));
}
