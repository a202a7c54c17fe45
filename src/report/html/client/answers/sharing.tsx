import { type JSX, render } from "preact";
import type { Subject } from "../../../../analysis/audit/answer-book.ts";
import { withoutSeen, withSeen } from "../../../../analysis/audit/bind-answers.ts";
import { decodeText } from "../../../../model/decode.ts";
import { messageOf } from "../../../../model/errors.ts";
import { idsOf } from "../../../../model/ids-of.ts";
import { ANSWERS_FILE, MAX_ANSWERS_MEGABYTES } from "../../../../model/limits.ts";
import { answerableIn } from "../../../listing/answered-listing.ts";
import { allGroups } from "../../../listing.ts";
import { visible } from "../../../plain-text.ts";
import { count } from "../../../wording.ts";
import { sourceOf } from "../../answers/audit-facts.ts";
import { criterionAnchor } from "../../answers/criteria.tsx";
import { DOWNLOADS } from "../../answers/downloads.ts";
import { sizeOf } from "../../answers/work.ts";
import { WebLink } from "../../parts.tsx";
import { copyText } from "../copy.ts";
import { announce, byId, download, onActivate } from "../dom.ts";
import type { Session } from "./session.tsx";
import { auditTools } from "./tools.ts";

export const NOT_KEPT = "This browser does not keep your work. Save it before you leave the page.";
const MOST_CLASHES = 50;

/** Takes a person's work out of the browser, as a file, a comment or a document, and a colleague's in. */
export function startSharing(session: Session): void {
  const sharing = new Sharing(session);
  session.onChange(() => sharing.draw());
  sharing.draw();
  onActivate("[data-document]", async ({ dataset: { document: file = "" } }) => {
    const { as, form } = DOWNLOADS[file] ?? {};
    const { auditOf, EXPORTERS } = await auditTools();
    const { listing, facts, work, explorer } = session;
    // A person's own finding has its description among the text that a large report loads later.
    await (await explorer.source).loadText(answerableIn(listing).filter(({ answer }) => answer));
    const text =
      as && form && EXPORTERS[as][form]?.(auditOf(sourceOf(listing, facts, work.answers)));
    download(file, "application/octet-stream", [text ?? ""]);
    announce(`Downloading ${file}.`);
  });
}

class Sharing {
  readonly #session: Session;
  /** Why the last file was refused. */
  #refusal = "";
  /** Which comment to copy next, where the answers need several. */
  #part = 0;
  #status = "";

  constructor(session: Session) {
    this.#session = session;
  }

  draw(): void {
    const { work, facts } = this.#session;
    const unsent = sizeOf(work.news);
    render(
      <>
        <p>
          <strong>
            {unsent > 0
              ? `This browser has ${count(unsent, "change")} that the published report does not.`
              : "This browser has no answers that the report lacks."}
          </strong>
        </p>
        {!work.isKept && <p class="notice moderate">{NOT_KEPT}</p>}
        <Clashes session={this.#session} />
        <div class="card sharing">
          <label for="answers-by">Your name or team, to sign your answers</label>
          <input
            id="answers-by"
            maxlength={200}
            autocomplete="name"
            value={work.by}
            onInput={({ currentTarget }) => work.sign(currentTarget.value)}
            onChange={() => this.#session.apply()}
          />
          <p>
            <button type="button" class="primary" onClick={() => this.#save()}>
              Save all answers
            </button>
          </p>
          <p>
            {"Put the file beside the settings. Then "}
            <code>a11y-quorum report report.json</code> applies it, and so does every later scan.
          </p>
          <label for="answers-file">Load a file of answers, and merge it with these</label>
          <input
            id="answers-file"
            type="file"
            accept=".json,application/json"
            onChange={({ currentTarget }) => this.#load(currentTarget)}
          />
          {this.#refusal && <pre class="notice critical">{this.#refusal}</pre>}
          {facts.issueUrl && (
            <>
              <p>
                <button type="button" onClick={() => this.#copyComment()}>
                  Copy the comment for GitHub
                </button>
              </p>
              <p>
                {"Post it on "}
                <WebLink url={facts.issueUrl} text="the scan's issue" />. If you have write access,
                the answers are stored and the site is published again, with no new scan.
              </p>
            </>
          )}
          {this.#status && <p class="notice">{this.#status}</p>}
        </div>
      </>,
      byId("sharing"),
    );
  }

  #say(text: string): void {
    this.#status = text;
    this.draw();
    announce(text);
  }

  #save(): void {
    const { work } = this.#session;
    work.share();
    download(ANSWERS_FILE, "application/json", [`${JSON.stringify(work.answers, null, 2)}\n`]);
    this.#say(`Downloading ${ANSWERS_FILE}.`);
  }

  async #load(field: HTMLInputElement): Promise<void> {
    const [file] = field.files ?? [];
    if (!file) return;
    const session = this.#session;
    try {
      if (file.size > MAX_ANSWERS_MEGABYTES * 1e6)
        throw new Error(`${file.name} is larger than ${MAX_ANSWERS_MEGABYTES} MB.`);
      const { parseAnswers } = await auditTools();
      const given = parseAnswers(decodeText(new Uint8Array(await file.arrayBuffer())), file.name);
      const { answers } = session.work.answers;
      session.work.merge(withSeen(given, [{ subjects: subjectsIn(session), answers }]));
      this.#refusal = "";
      await session.apply({ moves: true });
      const clashes = clashesIn(session).length;
      const loaded = count(given.answers.length + given.findings.length, "answer");
      this.#say(`Merged ${loaded}. ${count(clashes, "clash is", "clashes are")} left to settle.`);
    } catch (error) {
      this.#refusal = `Nothing was loaded, and nothing is lost. ${visible(messageOf(error))}`;
      this.#status = "";
      this.draw();
      announce(this.#refusal);
    } finally {
      field.value = "";
    }
  }

  async #copyComment(): Promise<void> {
    const { work, facts } = this.#session;
    const answers = withoutSeen(work.news, subjectsIn(this.#session));
    const comments = (await auditTools()).commentsOf({ scannedAt: facts.scan.startedAt, answers });
    const part = this.#part % comments.length;
    const comment = comments[part];
    if (!comment) return this.#say("There is nothing new to post.");
    work.share();
    this.#part = part + 1;
    const which = comments.length > 1 ? ` ${part + 1} of ${comments.length}` : "";
    const next = this.#part < comments.length ? " Post it, and then copy the next." : "";
    if (await copyText(comment)) this.#say(`Copied comment${which}.${next}`);
  }
}

function Clashes({ session }: { session: Session }): JSX.Element | null {
  const clashes = clashesIn(session);
  if (clashes.length === 0) return null;
  return (
    <div class="notice critical">
      <strong>{`Answers disagree in ${count(clashes.length, "place")}. None of them applies until you choose.`}</strong>
      <ul>
        {clashes.slice(0, MOST_CLASHES).map(([anchor, text]) => (
          <li key={anchor}>
            <a class="onward" href={`#${anchor}`}>
              {text}
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}

function clashesIn({ listing, results }: Session): [anchor: string, text: string][] {
  return [
    ...allGroups(listing)
      .filter(({ instances }) => instances.some(({ clash }) => clash))
      .map(({ anchor, instances: [lead] }): [string, string] => [
        anchor,
        `${lead.rule.title}: ${lead.component}`,
      ]),
    ...results
      .filter(({ clash }) => clash)
      .map(({ sc }): [string, string] => [criterionAnchor(sc), `Criterion ${sc}`]),
  ];
}

function subjectsIn({ listing }: Session): Subject[] {
  return answerableIn(listing).flatMap((each) =>
    each.seen ? { ids: idsOf(each), seen: each.seen } : [],
  );
}
