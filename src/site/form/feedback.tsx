import type { JSX } from "preact";
import { DEFAULT_DISCOVERY_PAGES } from "../../model/vocabulary.ts";
import { isSitemapUrl } from "../../request/url.ts";
import type { UrlReview } from "./draft.ts";

const MAX_LISTED = 20;

/** The sentence that is announced as the list changes. */
export function verdictOn({ urls, rejected, problem }: UrlReview): string {
  if (problem) return problem;
  const accepted = `${urls.length} ${urls.length === 1 ? "URL" : "URLs"} accepted`;
  const [first] = rejected;
  if (first) {
    const which = rejected.length === 1 ? "" : "The first: ";
    return `${accepted}, ${rejected.length} rejected. ${which}${first.reason}`;
  }
  if (urls.length === 0) return "";
  const discovers = urls.length === 1 || urls.some((url) => isSitemapUrl(new URL(url)));
  return discovers
    ? `${accepted}. The scan will look for more of the site, up to ${DEFAULT_DISCOVERY_PAGES} pages.`
    : `${accepted}.`;
}

export function Rejections(props: { review: UrlReview; onRemove(): void }): JSX.Element | null {
  const { rejected } = props.review;
  if (rejected.length === 0) return null;
  return (
    <div class="notice critical">
      <p id="rejected-heading">
        <strong>Correct or remove these to continue</strong>
      </p>
      <ul aria-labelledby="rejected-heading">
        {rejected.slice(0, MAX_LISTED).map(({ input, reason }) => (
          <li key={input}>
            <code>{input}</code> {reason}
          </li>
        ))}
        {rejected.length > MAX_LISTED && <li>And {rejected.length - MAX_LISTED} more.</li>}
      </ul>
      <button type="button" onClick={props.onRemove}>
        Remove what is rejected
      </button>
    </div>
  );
}
