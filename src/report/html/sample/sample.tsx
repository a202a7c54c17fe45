import type { JSX } from "preact";
import type { SampleReason } from "../../../model/sample.ts";
import { pack } from "../pack.ts";
import { WebLink } from "../parts.tsx";
import { AIDS, aidsFor, type SampledPage } from "./kinds.ts";

const REASONS: Record<SampleReason, string> = {
  first: "The first page",
  media: "It has video or audio",
  form: "It has a form",
  table: "It has a table",
  unlike: "Its layout is unlike the others",
  random: "Chosen at random, to test the sample",
};

/** The pages to judge by hand, and their data for the script. */
export function SampleList({ pages }: { pages: SampledPage[] }): JSX.Element | null {
  if (pages.length === 0) return null;
  return (
    <details id="sample">
      <summary>The sample: the unlike pages to judge ({pages.length})</summary>
      <p>
        Add any page that matters and is missing here, and every step of a process such as applying
        or paying.
      </p>
      <ul>
        {pages.map(({ url, title, sample }) => (
          <li key={url}>
            <WebLink url={url} text={title || url} />{" "}
            <span class="muted">{REASONS[sample.reason]}</span>
          </li>
        ))}
      </ul>
      <script
        id="sample-data"
        type="application/json"
        dangerouslySetInnerHTML={{ __html: pack(pages) }}
      />
    </details>
  );
}

/** The script fills each when it is opened, since many criteria share one. */
export function Aids({ sc }: { sc: string }): JSX.Element {
  return (
    <>
      {aidsFor(sc).map((id) => (
        <details key={id} class="aid" data-aid={id}>
          <summary>
            See {AIDS[id].name}
            <span class="visually-hidden"> for {sc}</span>
          </summary>
          <div />
        </details>
      ))}
    </>
  );
}
