import { hydrate, type JSX, render } from "preact";
import { allGroups, instancesOf } from "../../listing.ts";
import { hasImages, type ImageRow, imageRows } from "../../overview/images.ts";
import { count, number } from "../../wording.ts";
import { DATA_FOLDER } from "../data-files.ts";
import { isFiltering } from "../filters/filters.ts";
import { ImageTable, ROWS_AT_FIRST } from "../sections/alt-text.tsx";
import type { View } from "../view.ts";
import { announce, byId, download } from "./dom.ts";
import type { Explorer } from "./explorer.tsx";
import type { Source } from "./source.ts";
import { fieldId, WordingFields } from "./wording-fields.tsx";
import { type Wording, Wordings } from "./wordings.ts";

const FILE = "alt-texts.json";
const MORE_ROWS = 100;
const NOT_STORED = "This browser does not keep your work. Save the file before you leave the page.";

/** Lets an editor word the images in the review table, if the report has one. */
export async function startAltEditor(explorer: Explorer): Promise<void> {
  if (!document.getElementById("alt-editor")) return;
  const rows = await loadRows(explorer.source).catch(() => null);
  if (rows) return new AltEditor(rows).start(explorer);
  const reason = `The files in ${DATA_FOLDER} did not load, so no text can be entered here.`;
  render(<p class="notice moderate">{reason}</p>, byId("alt-editor"));
}

/** A row stands for all its findings, and a large report's page holds only some of them. */
async function loadRows(loading: Promise<Source>): Promise<ImageRow[]> {
  const { listing, loadText } = await loading;
  await loadText(instancesOf(allGroups(listing)).filter(({ image }) => image));
  return imageRows(listing);
}

class AltEditor {
  readonly #rows: ImageRow[];
  readonly #wordings = new Wordings();
  /** Those with a finding that passes the filters. */
  #inView: ImageRow[];
  #shown = ROWS_AT_FIRST;
  #isSaved = true;

  constructor(rows: ImageRow[]) {
    this.#rows = rows;
    this.#inView = rows;
  }

  start(explorer: Explorer): void {
    hydrate(<ImageTable rows={this.#rows.slice(0, this.#shown)} />, byId("alt-table"));
    byId("alt-end").replaceChildren();
    this.#follow(explorer.view);
    explorer.onChange((view) => this.#follow(view));
    // Another tab has changed an entry.
    addEventListener("storage", () => this.#render());
    addEventListener("beforeunload", (event) => {
      if (!this.#isSaved && !this.#wordings.areAllStored) event.preventDefault();
    });
  }

  #follow({ listing, filters }: View): void {
    const images = instancesOf(allGroups(listing)).filter(({ image }) => image);
    const ids = new Set(images.map(({ instanceId }) => instanceId));
    const isInView = (row: ImageRow): boolean => row.ids.some((id) => ids.has(id));
    this.#inView = isFiltering(filters) ? this.#rows.filter(isInView) : this.#rows;
    byId("alt-text").hidden = isFiltering(filters) && !hasImages(listing);
    this.#render();
  }

  #change(row: ImageRow, wording: Wording): void {
    const wereStored = this.#wordings.areAllStored;
    this.#wordings.set(row, wording);
    this.#isSaved = false;
    if (wereStored && !this.#wordings.areAllStored) announce(NOT_STORED);
    this.#render();
  }

  #showMore(): void {
    const next = this.#inView[this.#shown];
    this.#shown += MORE_ROWS;
    this.#render();
    const cell = next && byId(fieldId(next)).parentElement;
    cell?.querySelector<HTMLElement>("textarea:enabled, input")?.focus();
  }

  #save(): void {
    const approvals = this.#wordings.approvals(this.#rows);
    const { length } = approvals.texts;
    if (length === 0) {
      announce("There is nothing to save yet. Enter a text, or mark an image as decoration.");
      return;
    }
    download(FILE, "application/json", [`${JSON.stringify(approvals, null, 2)}\n`]);
    this.#isSaved = true;
    announce(`Downloading ${FILE}, with ${count(length, "image")}.`);
  }

  #render(): void {
    const rows = this.#inView.slice(0, this.#shown);
    const rest = this.#inView.length - rows.length;
    const done = this.#wordings.approvals(this.#rows).texts.length;
    const fieldsFor = (row: ImageRow): JSX.Element => (
      <WordingFields
        row={row}
        wording={this.#wordings.get(row)}
        onChange={(wording) => this.#change(row, wording)}
      />
    );
    render(
      <>
        <Instructions />
        {this.#saveBar(done)}
      </>,
      byId("alt-editor"),
    );
    render(<ImageTable rows={rows} fieldsFor={fieldsFor} />, byId("alt-table"));
    render(
      <>
        {rest > 0 && (
          <p>
            <button type="button" onClick={() => this.#showMore()}>
              {`Show more images (${number(rest)} left)`}
            </button>
          </p>
        )}
        {this.#saveBar(done)}
      </>,
      byId("alt-end"),
    );
  }

  #saveBar(done: number): JSX.Element {
    return (
      <div class="save-bar">
        <button
          type="button"
          class="primary"
          aria-disabled={done === 0}
          onClick={() => this.#save()}
        >
          {`Save ${FILE}`}
        </button>
        <p>{`${number(done)} of ${count(this.#rows.length, "image")} done.`}</p>
        {!this.#wordings.areAllStored && <p class="notice moderate">{NOT_STORED}</p>}
      </div>
    );
  }
}

function Instructions(): JSX.Element {
  return (
    <>
      <p>
        Write a text for an image, or mark it as decoration. Rows that you leave empty stay as they
        are. Your work is kept in this browser, and is sent nowhere. Then save the file, and give it
        to whoever runs:
      </p>
      <pre>
        <code>{`a11y-quorum fix report.json --source DIR --alt-texts ${FILE} --write`}</code>
      </pre>
    </>
  );
}
