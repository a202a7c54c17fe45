import type { JSX } from "preact";
import { distinct, groupBy } from "../../../model/group.ts";
import { SEVERITIES } from "../../../model/vocabulary.ts";
import { headline } from "../../headline.ts";
import { failuresIn, groupsIn, type Instance, instancesOf } from "../../listing.ts";
import { countBySeverity } from "../../overview/hotspots.ts";
import { ROLES } from "../../roles.ts";
import { capitalise, count, day, number } from "../../wording.ts";
import { isFiltering } from "../filters/filters.ts";
import { pagePasses } from "../filters/select.ts";
import { narrowed, type View } from "../view.ts";
import { gainText } from "./fix-first.tsx";

interface StateProps {
  view: View;
  failures: Instance[];
}

/** How things stand, and what to do next. A search has its results here instead. */
export function State({ view }: { view: View }): JSX.Element {
  const { scan, listing, filters } = view;
  if (scan.summary.pages.audited === 0)
    return <p class="lead notice critical">{headline(scan.summary)}</p>;
  const failures = instancesOf(groupsIn(listing, "failure"));
  return (
    <>
      <p class="lead">{headlineOf({ view, failures })}</p>
      {!filters.q && (
        <div class="overview">
          <NextSteps view={view} failures={failures} />
          <Counts view={view} failures={failures} />
        </div>
      )}
    </>
  );
}

/** It never lets a part of the report pass for the whole. */
function headlineOf({ view: { scan, filters }, failures }: StateProps): string {
  if (!isFiltering(filters) && failures.length === scan.summary.failures)
    return headline(scan.summary);
  if (scan.summary.failures === 0) return headline(scan.summary);
  const pages = distinct(failures.map(({ url }) => url)).length;
  const where = pages > 0 ? `, on ${count(pages, "page")}` : "";
  return `This view has ${number(failures.length)} of the scan's ${count(scan.summary.failures, "WCAG failure")}${where}.`;
}

function Counts({ view, failures }: StateProps): JSX.Element {
  const { scan, listing, filters } = view;
  const { baseline } = scan;
  const pageCounts = scan.summary.pages;
  const bySeverity = countBySeverity(failures);
  const scanned = scan.pages.filter(({ url, isAudited }) => isAudited && pagePasses(url, filters));
  const notRechecked = failuresIn(listing, "not-rechecked");
  return (
    <div>
      <dl class="stats">
        {SEVERITIES.map((name) => (
          <Stat key={name} name={capitalise(name)} value={bySeverity[name]} tone={name} />
        ))}
        {baseline && <Stat name="New" value={newAmong(failures)} tone="info" />}
        {baseline && <Stat name="Fixed" value={failuresIn(listing, "fixed")} tone="good" />}
        <Stat name="Pages scanned" value={scanned.length} />
        {pageCounts.missed > 0 && (
          <Stat name="Not scanned" value={pageCounts.missed} tone="critical" />
        )}
      </dl>
      <p class="muted">
        {baseline && `New and fixed count failures since ${day(baseline)}. `}
        {notRechecked > 0 && `${count(notRechecked, "earlier failure")} could not be rechecked. `}
        Automated tests find only some barriers, so this is not a claim of conformance.
      </p>
    </div>
  );
}

function Stat({ name, value, tone }: { name: string; value: number; tone?: string }): JSX.Element {
  return (
    <div class={value > 0 ? tone : undefined}>
      <dt>{name}</dt>
      <dd>{number(value)}</dd>
    </div>
  );
}

function NextSteps({ view, failures }: StateProps): JSX.Element {
  const { scan, listing, filters, forms } = view;
  const [failing, review] = ["failure", "review"].map((name) =>
    listing.sections.find(({ id }) => id === name),
  );
  const first = failing?.groups[0];
  const fresh = filters.new ? 0 : newAmong(failures);
  return (
    <div class="next card">
      <h2>What to do next</h2>
      <ol>
        {fresh > 0 && (
          <li>
            <a href={narrowed(view, { new: ["1"], recurring: [] })}>
              {`Look at the ${count(fresh, "new failure")}`}
            </a>
            .
          </li>
        )}
        {failing && first && (
          <li>
            {"Fix the first cause: "}
            <a href={`#${first.anchor}`}>{first.instances[0].rule.title}</a>
            {`. ${gainText(failing)}`}
          </li>
        )}
        <ByRole view={view} failures={failures} />
        {review && (
          <li>
            <a href="#review">{`Answer ${count(review.causes, "question")}`}</a>
            {`, about ${count(review.findings, "finding")} that no test could decide.`}
          </li>
        )}
        <li>
          {scan.openCriteria > 0 && (
            <>
              <a href="#by-hand">{`Judge ${count(scan.openCriteria, "open criterion", "open criteria")}`}</a>
              {". "}
            </>
          )}
          <a href="#result">Get the statement or the conformance report</a>.
        </li>
        {forms.unsent > 0 && (
          <li>
            <a href="#answers">Save or post your answers</a>, which only this browser has.
          </li>
        )}
      </ol>
    </div>
  );
}

function ByRole({ view, failures }: StateProps): JSX.Element | null {
  const byRole = groupBy(failures, ({ rule }) => rule.role);
  if (byRole.size < 2) return null;
  return (
    <li>
      {"Give each team its part: "}
      {ROLES.filter((role) => byRole.has(role)).map((role, at) => [
        at > 0 && ", ",
        <a key={role} href={narrowed(view, { role: [role] })}>
          {`${role} (${count(byRole.get(role)?.length ?? 0, "failure")})`}
        </a>,
      ])}
      .
    </li>
  );
}

function newAmong(failures: Instance[]): number {
  return failures.filter(({ change }) => change === "new").length;
}
