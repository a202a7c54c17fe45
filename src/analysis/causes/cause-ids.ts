import { stableUrl, withoutGeneratedTokens } from "../../browser/dom/tokens.ts";
import { compactCopy } from "../../model/compact-copy.ts";
import { groupBy } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import { NAMELESS_CONTROL } from "../../rules/nameless-controls.ts";
import { causeId } from "../ids.ts";
import { compareText } from "../order.ts";
import { areIconsOfLoop, iconPartOf } from "./icon-parts.ts";
import { type ImageTraits, imagePartOf } from "./image-parts.ts";
import { withoutVariants } from "./variants.ts";

/** One wrong role or wrapper breaks several of these, on a container and on what it holds. */
const STRUCTURE = new Set([
  "aria-required-children",
  "aria-required-parent",
  "definition-list",
  "dlitem",
  "list",
  "listitem",
]);
const WRONG_ROLE = new Set(["aria-roles"]);
/** These follow from a wrong role on the same element. */
const AFTER_ROLE = new Set([
  ...STRUCTURE,
  "aria-allowed-role",
  "aria-allowed-attr",
  "aria-prohibited-attr",
  "aria-required-attr",
]);
const NAMELESS_IMAGE = new Set(["image-alt", "svg-img-alt"]);
/** How many levels below a finding another may lie, and still share its cause. */
const NEAR = 3;

/** Gives each finding the ID of the edit that removes it. Users suppress these IDs, so keep them steady. */
export function withCauseIds<Each extends Finding>(
  findings: Each[],
  traitsOf: (finding: Finding) => ImageTraits = () => ({}),
  /** Images that are no longer asked about still give their ID to the nameless controls around them. */
  settled: Finding[] = [],
): Each[] {
  const images = settled.filter(
    ({ rule, outcome }) => rule === "svg-img-alt" && outcome === "cantTell",
  );
  const origins = new Map(
    [...groupBy([...images, ...findings], ({ url }) => url).values()].flatMap(originsOnPage),
  );
  const keyed = findings.map((finding) => {
    const origin = firstOrigin(finding, origins);
    const traits = traitsOf(origin);
    const wide = causeId(keyOf(origin, traits.isSpacer === true));
    const declaration = origin.declaration?.formerly;
    const released = declaration && causeId(keyOf({ ...origin, declaration }, false));
    return { finding, wide, released, part: imagePartOf(origin, traits) || iconPartOf(origin) };
  });
  const divided = new Set(
    [...groupBy(keyed, ({ wide }) => wide)]
      .filter(([, all]) => needOwnEdits(all.map(({ part }) => part)))
      .map(([wide]) => wide),
  );
  return keyed.map(({ finding, wide, released, part }) => {
    if (finding.causeId) return finding;
    const earlier = released ? { formerCauseId: released } : formerOfPlaceholder(finding);
    if (!part) return compactCopy(finding, { causeId: wide, ...earlier });
    // A cause divides when a second image or icon joins it, and is whole again when that is fixed. Both IDs always hold.
    const narrow = causeId([wide, part]);
    const [current, former] = divided.has(wide) ? [narrow, wide] : [wide, narrow];
    return compactCopy(finding, { causeId: current, formerCauseId: former });
  });
}

function needOwnEdits(parts: string[]): boolean {
  return parts.some((part) => part !== parts[0]) && !areIconsOfLoop(parts);
}

/** Released IDs put a placeholder under the declaration of its field. */
function formerOfPlaceholder(finding: Finding): Pick<Finding, "formerCauseId"> {
  const ofField = finding.declaration?.ofField;
  if (ofField === undefined) return {};
  return {
    formerCauseId: causeId(keyOf({ ...finding, declaration: ofField ?? undefined }, false)),
  };
}

function firstOrigin(finding: Finding, origins: Map<Finding, Finding>): Finding {
  let origin = finding;
  for (const seen = new Set<Finding>(); !seen.has(origin); origin = origins.get(origin) ?? origin) {
    seen.add(origin);
  }
  return origin;
}

function keyOf({ rule, declaration, patternLocator, url }: Finding, isSpacer: boolean): string[] {
  if (isSpacer && NAMELESS_IMAGE.has(rule)) return ["spacer", rule];
  if (!declaration) return ["component", rule, withoutVariants(patternLocator)];
  const { selector, property, value, conditions } = declaration;
  if (!selector) return ["style attribute", property, value];
  // A `<style>` that a template puts on every page is one edit. No line: it moves with other edits.
  const isInPage = !/\.css\b|\/css\b/i.test(declaration.url) || declaration.url === url;
  const sheet = isInPage ? "" : stableUrl(declaration.url.replace(/^\w+:\/\/[^/]*/, ""), "\0");
  return ["declaration", sheet, ...conditions, withoutGeneratedTokens(selector), property];
}

/** Pairs each finding that follows from another on its page with that one. */
function originsOnPage(findings: Finding[]): [Finding, Finding][] {
  const among = (rules: Set<string>): Finding[] => findings.filter(({ rule }) => rules.has(rule));
  const wrongRoles = groupBy(among(WRONG_ROLE), ({ locator }) => locator);
  const containers = groupBy(among(STRUCTURE), ({ path }) => path);
  const images = new Map(
    among(NAMELESS_IMAGE)
      .sort((a, b) => compareText(a.rule, b.rule) || compareText(a.locator, b.locator))
      .flatMap((image) => pathsAbove(image).map((path) => [path, image] as const)),
  );
  return findings.flatMap((finding): [Finding, Finding][] => {
    const { rule, locator, path, html } = finding;
    const origin =
      (AFTER_ROLE.has(rule) && wrongRoles.get(locator)?.[0]) ||
      (STRUCTURE.has(rule) &&
        [...pathsAbove(finding).reverse(), path].flatMap(
          (each) => containers.get(each)?.[0] ?? [],
        )[0]) ||
      (NAMELESS_CONTROL.has(rule) && /<(img|svg)\b/.test(html) && images.get(path));
    return origin && origin !== finding ? [[finding, origin]] : [];
  });
}

/** The nearest first. */
function pathsAbove({ path }: Finding): string[] {
  const steps = path.split(">");
  return Array.from({ length: NEAR }, (_, up) => steps.slice(0, -1 - up).join(">")).filter(Boolean);
}
