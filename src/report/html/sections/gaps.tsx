import type { ComponentChildren, JSX } from "preact";
import { wasAudited, wasMissed } from "../../../model/audited.ts";
import { clip } from "../../../model/clip.ts";
import type { Report } from "../../../model/report.ts";
import { scanCaveats, statusText } from "../../overview/caveats.ts";
import { count, number } from "../../wording.ts";
import { WebLink } from "../parts.tsx";

const UNFOLDED = 3;
const MOST_REJECTED = 500;

/** All that the scan did not see. No filter changes it. */
export function Gaps({ report }: { report: Report }): JSX.Element {
  const caveats = scanCaveats(report).map((caveat) => <li key={caveat}>{caveat}</li>);
  const details = report.pages.some(wasAudited) && (
    <a class="onward" href="#pages">
      Notes on each page
    </a>
  );
  return (
    <div class="gaps">
      <NotScanned report={report} />
      <Notice tone="moderate" title="Limits of this scan" items={caveats}>
        {details}
      </Notice>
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

interface NoticeProps {
  tone: string;
  title: string;
  items: JSX.Element[];
  children?: ComponentChildren;
}

function Notice({ tone, title, items, children }: NoticeProps): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <div class={`notice ${tone}`}>
      <h2>{title}</h2>
      <ul>{items.slice(0, UNFOLDED)}</ul>
      {items.length > UNFOLDED && (
        <details>
          <summary>
            {`${number(items.length - UNFOLDED)} more`}
            <span class="visually-hidden">{`: ${title}`}</span>
          </summary>
          <ul>{items.slice(UNFOLDED)}</ul>
        </details>
      )}
      {children}
    </div>
  );
}
