import type { JSX } from "preact";
import type { Report } from "../../../model/report.ts";
import { SEVERITIES } from "../../../model/vocabulary.ts";
import { titleOf } from "../../overview/about.ts";
import { scanCaveats, statusText } from "../../overview/caveats.ts";
import { clip } from "../../plain-text.ts";
import { headline, type Summary, wasMissed } from "../../summary.ts";
import { capitalise, count, day, dayAndTime, number } from "../../wording.ts";
import { Bullets, WebLink } from "../parts.tsx";

const UNFOLDED = 3;
const MOST_REJECTED = 500;

interface StateProps {
  report: Report;
  summary: Summary;
}

/** How things stand, in ten seconds: the counts, and all that the scan did not see. */
export function State({ report, summary }: StateProps): JSX.Element {
  const { scan } = report;
  const caveats = scanCaveats(report);
  return (
    <div class="state">
      <h1>
        <span class="kicker">Accessibility report</span>
        <span class="visually-hidden">: </span>
        {titleOf(report)}
      </h1>
      <p class="muted">
        {`${dayAndTime(scan.startedAt)} · WCAG ${scan.wcag ?? "2.2"} level ${scan.level} · ${count(scan.engines.length, "engine")}`}
      </p>
      <p class={summary.pages.audited > 0 ? "lead" : "lead notice critical"}>{headline(summary)}</p>
      {summary.pages.audited > 0 && <Counts report={report} summary={summary} />}
      <div class="gaps">
        <NotScanned report={report} />
        {caveats.length > 0 && (
          <div class="notice moderate">
            <h2>Limits of this scan</h2>
            <Bullets items={caveats} />
            {summary.pages.audited > 0 && <a href="#pages">Details for each page</a>}
          </div>
        )}
      </div>
    </div>
  );
}

function Counts({ report, summary }: StateProps): JSX.Element {
  const { baseline } = report.scan;
  const { pages } = summary;
  return (
    <>
      <dl class="stats">
        {SEVERITIES.map((name) => (
          <Stat key={name} name={capitalise(name)} value={summary.bySeverity[name]} tone={name} />
        ))}
        {baseline && <Stat name="New" value={summary.new} tone="info" />}
        {baseline && <Stat name="Fixed" value={summary.fixed} tone="good" />}
        <Stat name="Pages scanned" value={pages.audited} />
        {pages.missed > 0 && <Stat name="Not scanned" value={pages.missed} tone="critical" />}
      </dl>
      <p class="muted">
        {baseline && `New and fixed count failures since ${day(baseline.startedAt)}. `}
        {summary.notRechecked > 0 &&
          `${count(summary.notRechecked, "earlier failure")} could not be rechecked. `}
        {summary.review > 0 &&
          `${count(summary.review, "more finding needs", "more findings need")} review. `}
        Automated tests find only some barriers, so this is not a claim of conformance.
      </p>
    </>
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

function NotScanned({ report }: { report: Report }): JSX.Element {
  const missed = report.pages.filter(wasMissed).map((page) => (
    <li key={page.url}>
      <WebLink url={page.url} />
      {` — ${statusText(page)}. ${page.reason ?? ""}`}
    </li>
  ));
  const { rejected } = report;
  const refusals = rejected.slice(0, MOST_REJECTED).map(({ input, reason }) => (
    <li key={input}>
      <code>{clip(input, 300)}</code>
      {` — ${reason}`}
    </li>
  ));
  if (rejected.length > MOST_REJECTED) refusals.push(<li>The rest are in report.json.</li>);
  return (
    <>
      <Notice
        tone="critical"
        title={`${count(missed.length, "page")} not scanned`}
        items={missed}
      />
      <Notice
        tone="moderate"
        title={`${count(rejected.length, "address", "addresses")} rejected`}
        items={refusals}
      />
    </>
  );
}

function Notice(props: { tone: string; title: string; items: JSX.Element[] }): JSX.Element | null {
  const { tone, title, items } = props;
  if (items.length === 0) return null;
  return (
    <div class={`notice ${tone}`}>
      <h2>{title}</h2>
      <ul>{items.slice(0, UNFOLDED)}</ul>
      {items.length > UNFOLDED && (
        <details>
          <summary>{`The rest of the ${title}`}</summary>
          <ul>{items.slice(UNFOLDED)}</ul>
        </details>
      )}
    </div>
  );
}
