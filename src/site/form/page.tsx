import type { JSX } from "preact";
import { renderPage } from "../../report/html/layout.tsx";
import { siteLinks } from "../navigation.ts";
import { blankIssueLink } from "./draft.ts";
import { EnginesField, OptionsField, ScheduleField, TitleField, UrlsField } from "./fields.tsx";
import { MoreSettings } from "./more-settings.tsx";

interface Site {
  /** Null for a site that is not on GitHub. */
  repositoryUrl: string | null;
  domains: string[];
}

/** The request form's files, by path. */
export function renderForm(site: Site): Map<string, string> {
  const page = renderPage({
    title: "Request an accessibility scan",
    stylesheet: "form.entry.css",
    script: "form.client.js",
    links: siteLinks("").map((link) => ({ ...link, current: link.href === "index.html" })),
    children: (
      <>
        <h1>Request an accessibility scan</h1>
        <p class="lead">
          Up to five engines audit your pages against WCAG 2.2 AA, and you get one list of things to
          fix.
        </p>
        <div class="columns">
          <div>
            <WithoutScript {...site} />
            <Form {...site} />
            <div id="manual-steps" />
          </div>
          <NextSteps {...site} />
        </div>
      </>
    ),
  });
  return new Map([["index.html", page]]);
}

/** Hidden until its script runs, since nothing else can check the URLs. */
function Form({ repositoryUrl, domains }: Site): JSX.Element {
  return (
    <form
      id="request"
      class="card"
      hidden
      noValidate
      data-repository={repositoryUrl ?? undefined}
      data-domains={JSON.stringify(domains)}
    >
      <TitleField />
      <UrlsField domains={domains} />
      <EnginesField />
      <ScheduleField />
      <OptionsField />
      <MoreSettings />
      <button type="submit" class="primary">
        {repositoryUrl ? "Continue on GitHub" : "Write the request"}
      </button>
    </form>
  );
}

function WithoutScript({ repositoryUrl }: Site): JSX.Element {
  return (
    <noscript>
      <p class="notice">
        This form needs JavaScript.{" "}
        {repositoryUrl ? (
          <a href={blankIssueLink(repositoryUrl)}>Request a scan on GitHub instead.</a>
        ) : (
          <>
            To scan without it, run <code>a11y-quorum scan https://www.example.org/</code>.
          </>
        )}
      </p>
    </noscript>
  );
}

function NextSteps({ repositoryUrl }: Site): JSX.Element {
  return (
    <section class="next" aria-labelledby="next">
      <h2 id="next">What happens next</h2>
      {repositoryUrl ? (
        <ol>
          <li>GitHub opens an issue with your answers filled in. You need an account there.</li>
          <li>You submit the issue. A maintainer may have to approve it.</li>
          <li>A comment on the issue links to the report, which is usually public.</li>
        </ol>
      ) : (
        <p>
          This site is not on GitHub, so the form writes a request for you to run on your own
          computer, once. On GitHub Pages it opens an issue, which starts the scan.
        </p>
      )}
      <p>
        <a href="reports.html">See the reports so far</a>
      </p>
      <p>
        {repositoryUrl ? (
          <a href={`${repositoryUrl}/blob/HEAD/docs/requests.md`}>
            Read the manual on requesting a scan
          </a>
        ) : (
          <>
            The manual on requesting a scan is <code>docs/requests.md</code> in the source of
            a11y-quorum.
          </>
        )}
      </p>
    </section>
  );
}
