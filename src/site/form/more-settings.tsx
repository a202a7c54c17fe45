import type { JSX } from "preact";
import { MAX_DOCUMENTS } from "../../model/documents.ts";
import { MAX_PAGES } from "../../model/limits.ts";
import { DEFAULT_DISCOVERY_PAGES } from "../../model/vocabulary.ts";
import { number } from "../../report/wording.ts";

/** The settings that most requests leave alone. An empty value stands for the default. */
export function MoreSettings(): JSX.Element {
  return (
    <details id="more" class="field">
      <summary>More settings: pages, PDFs, viewport, WCAG, paths to skip</summary>
      <div class="field">
        <label for="pages">Pages</label>
        <p id="pages-hint" class="hint">
          How many pages to find and scan, from 1 to {number(MAX_PAGES)}. Leave this empty to scan
          your list as it is, or {DEFAULT_DISCOVERY_PAGES} pages from one URL or a sitemap.
        </p>
        <input
          id="pages"
          name="pages"
          type="text"
          inputMode="numeric"
          aria-describedby="pages-hint pages-status"
        />
        <p id="pages-status" class="status" role="status" />
      </div>
      <div class="choices">
        <Choice
          id="documents"
          label="Linked PDFs to check"
          options={[
            ["", "None: only list them"],
            ["10", "The 10 most linked"],
            ["50", "The 50 most linked"],
            [String(MAX_DOCUMENTS), `Up to ${MAX_DOCUMENTS}`],
          ]}
        />
        <Choice
          id="viewport"
          label="Viewport"
          options={[
            ["", "Desktop"],
            ["mobile", "Mobile"],
            ["both", "Desktop and mobile"],
          ]}
        />
        <Choice
          id="wcag"
          label="WCAG version"
          options={[
            ["", "2.2"],
            ["2.1", "2.1"],
            ["2.0", "2.0"],
          ]}
        />
        <Choice
          id="level"
          label="Level"
          options={[
            ["A", "A"],
            ["", "AA"],
            ["AAA", "AAA"],
          ]}
        />
      </div>
      <div class="field">
        <label for="skip">Paths to skip</label>
        <p id="skip-hint" class="hint">
          Parts of the site to leave out when pages are found for you, one on each line, such as{" "}
          <code>/archive</code> or <code>*.php</code>.
        </p>
        <textarea
          id="skip"
          name="skip"
          rows={3}
          spellcheck={false}
          autocapitalize="off"
          aria-describedby="skip-hint skip-status"
        />
        <p id="skip-status" class="status" role="status" />
      </div>
    </details>
  );
}

interface ChoiceProps {
  id: string;
  label: string;
  options: [value: string, text: string][];
}

function Choice({ id, label, options }: ChoiceProps): JSX.Element {
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} name={id}>
        {options.map(([value, text]) => (
          <option key={value} value={value} selected={value === ""}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
