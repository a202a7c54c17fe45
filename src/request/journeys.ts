import { InputError } from "../model/errors.ts";
import type { Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import { parseSteps, type Step } from "../model/steps.ts";
import { quote } from "./options.ts";

export interface Journey {
  name: string;
  steps: Step[];
}

/** Checks the request's profile, and writes out the journeys that it only names. */
export function withJourneys(
  request: Request,
  { profiles = {}, journeys = {} }: Settings,
): Request {
  const named = <T>(kind: string, name: string, known: Record<string, T>): T => {
    const found = Object.hasOwn(known, name) && known[name];
    if (found) return found;
    const names = Object.keys(known).join(", ");
    throw new InputError(
      `The settings have no ${kind} named ${quote(name)}. ${names ? `They have: ${names}.` : `Add it under "${kind}s".`}`,
    );
  };
  if (request.profile) {
    const { signIn } = named("profile", request.profile, profiles);
    if (signIn) parseSteps(signIn, `The profile "${request.profile}"`);
  }
  if (!request.journeys) return request;
  const written = request.journeys.map(({ name, steps }) => ({
    name,
    steps: steps ?? named("journey", name, journeys),
  }));
  const byName = new Map(written.map((each) => [each.name, each]));
  const clash = written.find(({ name, steps }) => `${byName.get(name)?.steps}` !== `${steps}`);
  if (clash) throw new InputError(`Two journeys are named ${quote(clash.name)}. Rename one.`);
  const full = { ...request, journeys: [...byName.values()] };
  journeysOf(full);
  return full;
}

export function journeysOf({ journeys = [] }: Request): Journey[] {
  return journeys.map(({ name, steps: lines = [] }) => {
    const steps = parseSteps(lines, `The journey "${name}"`);
    const audits = steps.filter(({ verb }) => verb === "audit").map(({ values }) => values[0]);
    if (audits.length === 0)
      throw new InputError(
        `The journey "${name}" audits nothing. Add a step such as: audit "Last page".`,
      );
    if (new Set(audits).size < audits.length)
      throw new InputError(`The journey "${name}" has two audit steps with one name. Rename one.`);
    return { name, steps };
  });
}

/** The requested pages, and then the journeys' audit steps. */
export function pageUrlsOf(request: Request): string[] {
  const audits = journeysOf(request).flatMap((journey) =>
    journey.steps.filter(({ verb }) => verb === "audit").map((step) => auditUrl(journey, step)),
  );
  return [...request.urls, ...audits];
}

/**
 * An audit step is reported as a page, under the journey's first address and the step's name. Where
 * the browser is by then may hold a session's number, and would change every ID.
 */
export function auditUrl(
  { name, steps: [first] }: Journey,
  { values: [audit = ""] }: Step,
): string {
  const start = URL.parse(first?.values[0] ?? "") ?? new URL("http://journey.invalid/");
  return `${start.origin}${start.pathname}#journey/${name}/${encodeURIComponent(audit.toWellFormed())}`;
}
