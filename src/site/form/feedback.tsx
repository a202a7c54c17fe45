import type { ComponentChildren, JSX } from "preact";
import { DEFAULT_DISCOVERY_PAGES } from "../../model/vocabulary.ts";
import { count, number } from "../../report/wording.ts";
import { parseBody } from "../../request/body.ts";
import { parsePages } from "../../request/options.ts";
import { isSitemapUrl } from "../../request/url.ts";
import type { UrlReview } from "./review.ts";

/** A longer list scrolls, so that the rest of the form stays near. */
const MOST_WITHOUT_SCROLLING = 6;

/** The sentence that is announced as the list changes. `pages` is that field's value, if it is valid. */
export function verdictOn(review: UrlReview, pages: string): string {
  const { urls, rejected, settingLines, problem } = review;
  if (problem) return problem;
  const accepted = `${count(urls.length, "URL")} accepted`;
  const [first] = rejected;
  if (first) {
    const which = rejected.length === 1 ? "" : "The first: ";
    return `${accepted}, ${rejected.length} rejected. ${which}${first.reason}`;
  }
  if (urls.length === 0) return "";
  const asked = parseBody(settingLines.join("\n")).settings.pages?.at(-1) ?? pages.trim();
  const hasSitemap = urls.some((url) => isSitemapUrl(new URL(url)));
  const most = asked ? parsePages(asked) : DEFAULT_DISCOVERY_PAGES;
  const discovers = hasSitemap || (asked ? most > urls.length : urls.length === 1);
  return discovers
    ? `${accepted}. The scan will look for more of the site, up to ${count(most, "page")}.`
    : `${accepted}.`;
}

export function Accepted({ urls, settingLines }: UrlReview): JSX.Element | null {
  const lines = [...urls, ...settingLines];
  if (lines.length === 0) return null;
  return (
    <div class="accepted">
      <List
        id="accepted-heading"
        heading="Accepted, as the scan will read them"
        size={lines.length}
      >
        {lines.map((line) => (
          <li key={line}>
            <code>{line}</code>
          </li>
        ))}
      </List>
    </div>
  );
}

export function Rejections(props: { review: UrlReview; onRemove(): void }): JSX.Element | null {
  const { rejected } = props.review;
  if (rejected.length === 0) return null;
  const which = rejected.length === 1 ? "this" : `these ${number(rejected.length)}`;
  return (
    <div class="notice critical">
      <List
        id="rejected-heading"
        heading={`Correct or remove ${which} to continue`}
        size={rejected.length}
      >
        {rejected.map(({ input, reason }) => (
          <li key={input}>
            <code>{input}</code> {reason}
          </li>
        ))}
      </List>
      <button type="button" onClick={props.onRemove}>
        Remove what is rejected
      </button>
    </div>
  );
}

interface ListProps {
  id: string;
  heading: string;
  size: number;
  children: ComponentChildren;
}

function List({ id, heading, size, children }: ListProps): JSX.Element {
  const list = <ul aria-labelledby={id}>{children}</ul>;
  return (
    <>
      <p id={id}>
        <strong>{heading}</strong>
      </p>
      {size <= MOST_WITHOUT_SCROLLING ? (
        list
      ) : (
        // biome-ignore lint/a11y/useSemanticElements: engines want a role spelt out on a tab stop
        <div class="scrolls" role="region" aria-labelledby={id} tabindex={0}>
          {list}
        </div>
      )}
    </>
  );
}
