import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { type Draft, issueText } from "./draft.ts";

/** The last steps, when a link cannot do it all: the list is too long, or there is no repository. */
export function ManualSteps({ draft, href }: { draft: Draft; href?: string }): JSX.Element {
  return (
    <section class="card" aria-labelledby="manual-steps-heading">
      <h2 id="manual-steps-heading" tabindex={-1}>
        {href ? "Two more steps: this list is too long for a link" : "Run this request yourself"}
      </h2>
      {href ? (
        <ol>
          <li>
            <Copy name="URLs" text={draft.list} />
          </li>
          <li>
            <a href={href}>Open the issue on GitHub</a> and paste them into its URLs field. The rest
            is filled in.
          </li>
        </ol>
      ) : (
        <ol>
          <li>
            <Copy name="request" text={issueText(draft)} />
          </li>
          <li>
            Save it as <code>request.md</code>, and run{" "}
            <code>a11y-quorum scan --issue request.md</code>.
          </li>
        </ol>
      )}
    </section>
  );
}

function Copy({ name, text }: { name: string; text: string }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState("");
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      box.current?.focus();
      box.current?.select();
      setOutcome("The browser would not copy it. It is selected: press Ctrl+C or Command+C.");
    }
  };
  return (
    <>
      <label for="to-copy">Your {name}, to copy</label>
      <textarea id="to-copy" ref={box} rows={6} readOnly value={text} />
      <p>
        <button type="button" onClick={copy}>
          Copy the {name}
        </button>{" "}
        <span role="status">{outcome}</span>
      </p>
    </>
  );
}
