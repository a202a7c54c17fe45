import { type JSX, render } from "preact";
import { keyOf } from "../../../../analysis/audit/merge-answers.ts";
import { findingOf } from "../../../../analysis/audit/own-finding.ts";
import type { OwnFinding } from "../../../../model/answers.ts";
import { clip } from "../../../../model/clip.ts";
import { LONGEST_NOTE, LONGEST_OWN_URL } from "../../../../model/limits.ts";
import { SEVERITIES, type Severity } from "../../../../model/vocabulary.ts";
import { criterion } from "../../../../model/wcag.ts";
import { isWebUrl, oneLine } from "../../../plain-text.ts";
import { capitalise } from "../../../wording.ts";
import { announce, byId } from "../dom.ts";
import type { Session } from "./session.tsx";

const FIELDS = ["url", "criterion", "severity", "description"] as const;
const MOST_SUGGESTED = 500;

type Field = (typeof FIELDS)[number];

/** Lets a person add a failure that no test found, and later mark it as fixed. */
export function startOwnFindings(session: Session): void {
  const draw = (): void =>
    render(
      <>
        <List session={session} />
        <Form session={session} />
      </>,
      byId("own-list"),
    );
  session.onChange(draw);
  draw();
}

function List({ session }: { session: Session }): JSX.Element | null {
  const { work, facts } = session;
  const { findings } = work.answers;
  const replace = async (old: OwnFinding, next: OwnFinding[], said: string): Promise<void> => {
    work.change({ findings: findings.flatMap((each) => (each === old ? next : each)) });
    if (next.length === 0) {
      // So that a slip loses no words, unless the form has others.
      if (!work.drafts["own-description"])
        for (const name of FIELDS) work.draft(`own-${name}`, old[name]);
      byId("own-form").querySelector("summary")?.focus();
    }
    await session.apply({ moves: true });
    announce(said);
  };
  if (findings.length === 0) return null;
  return (
    <ul class="own card">
      {findings.map((own, at) => {
        const { instanceId } = findingOf(own, facts.scan);
        const owner = <span class="visually-hidden">{`: ${instanceId}`}</span>;
        const toggled = { ...own, fixed: own.fixed ? undefined : true };
        return (
          <li key={at}>
            <div>
              <strong>{clip(oneLine(own.description), 300)}</strong>
              <div class="muted">{`${own.criterion}, ${own.severity}, on ${oneLine(own.url)}`}</div>
            </div>
            {own.fixed ? (
              <span class="badge good">Fixed</span>
            ) : (
              <a class="onward" href={`#${instanceId}`}>
                {instanceId}
              </a>
            )}
            <button
              type="button"
              onClick={() =>
                replace(
                  own,
                  [toggled],
                  own.fixed ? "It is a failure again." : "It is marked as fixed.",
                )
              }
            >
              {own.fixed ? "Mark as not fixed" : "Mark as fixed"}
              {owner}
            </button>
            <button type="button" onClick={() => replace(own, [], "The finding is removed.")}>
              Remove{owner}
            </button>
          </li>
        );
      })}
    </ul>
  );
}

function Form({ session }: { session: Session }): JSX.Element {
  const { work, facts, results } = session;
  const field = (name: Field, fallback = "") => ({
    id: `own-${name}`,
    required: true,
    autocomplete: "off",
    value: work.drafts[`own-${name}`] ?? fallback,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      work.draft(`own-${name}`, currentTarget.value),
  });
  return (
    <details id="own-form" class="chapter-body">
      <summary>Add a finding</summary>
      <form
        class="card"
        onSubmit={(event) => {
          event.preventDefault();
          add(session);
        }}
      >
        <label for="own-url">The page's address</label>
        <input
          type="url"
          list="own-pages"
          pattern="https?://\S+"
          maxlength={LONGEST_OWN_URL}
          {...field("url")}
        />
        <datalist id="own-pages">
          {facts.pages.slice(0, MOST_SUGGESTED).map(({ url }) => (
            <option key={url} value={url} />
          ))}
        </datalist>
        <label for="own-criterion">The criterion that it fails</label>
        <select {...field("criterion")}>
          <option value="">Choose one</option>
          {results.map(({ sc }) => (
            <option key={sc} value={sc}>{`${sc} ${criterion(sc).name}`}</option>
          ))}
        </select>
        <label for="own-severity">Severity</label>
        <select {...field("severity", "serious")}>
          {SEVERITIES.map((name) => (
            <option key={name} value={name}>
              {capitalise(name)}
            </option>
          ))}
        </select>
        <label for="own-description">What is wrong, in words that a visitor understands</label>
        <textarea rows={3} maxlength={LONGEST_NOTE} {...field("description")} />
        <button type="submit" class="primary">
          Add the finding
        </button>
      </form>
    </details>
  );
}

async function add(session: Session): Promise<void> {
  const { work } = session;
  const [url = "", sc = "", severity, description = ""] = FIELDS.map((name) =>
    byId<HTMLInputElement>(`own-${name}`).value.trim(),
  );
  if (!isWebUrl(url) || !URL.canParse(url) || !description) {
    byId(description ? "own-url" : "own-description").focus();
    return announce("Give the page's whole address, and say what is wrong.");
  }
  const own = {
    url,
    criterion: sc,
    severity: severity as Severity,
    description,
    ...session.signature,
  };
  const others = work.answers.findings.filter((each) => keyOf(each) !== keyOf(own));
  work.change({ findings: [...others, own] });
  work.draft("own-description", "");
  await session.apply({ moves: true });
  announce(`The finding is added to the failures, and ${sc} now fails.`);
}
