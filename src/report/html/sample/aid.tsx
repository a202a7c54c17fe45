import type { JSX } from "preact";
import type { Sample } from "../../../model/sample.ts";
import { Bullets, WebLink } from "../parts.tsx";
import type { AidId, SampledPage } from "./kinds.ts";
import { Screens } from "./screens.tsx";

interface View {
  /** The list that it shows. With nothing in it, the page is left out. */
  list: "images" | "media" | "headings" | "tabStops" | "fields" | "reading" | "screens";
  none: string;
  show(sample: Sample, title: string): JSX.Element | null;
}

const VIEWS: Record<Exclude<AidId, "titles">, View> = {
  images: { list: "images", none: "images", show: Images },
  media: { list: "media", none: "media", show: Media },
  headings: { list: "headings", none: "headings", show: Headings },
  tabOrder: {
    list: "tabStops",
    none: "tab stops, or the keyboard check did not run",
    show: TabOrder,
  },
  forms: { list: "fields", none: "fields in sight", show: Fields },
  reading: { list: "reading", none: "content", show: Reading },
  screens: {
    list: "screens",
    none: "pictures, since the scan took no screenshots",
    show: ({ screens }, title) => <Screens screens={screens} label={`The top of ${title}`} />,
  },
};

/** One kind of help, for each page of the sample. */
export function Aid({ id, pages }: { id: AidId; pages: SampledPage[] }): JSX.Element {
  if (id === "titles") return <Titles pages={pages} />;
  const { list, none, show } = VIEWS[id];
  const having = pages.filter(({ sample }) => sample[list]?.length);
  if (having.length === 0) return <p>The sample has no {none}.</p>;
  return (
    <>
      {having.map(({ url, title, sample }, index) => (
        <details key={url} open={index === 0}>
          <summary>{title || url}</summary>
          <p>
            <WebLink url={url} />
          </p>
          {show(sample, title || url)}
          {sample.cut.includes(list) && (
            <p class="muted">The page has more than are listed here.</p>
          )}
        </details>
      ))}
    </>
  );
}

function Titles({ pages }: { pages: SampledPage[] }): JSX.Element {
  return (
    <ul>
      {pages.map(({ url, title, sample }) => (
        <li key={url}>
          <Said text={title} otherwise="No title" /> (language: {sample.language || "none"}){" "}
          <WebLink url={url} />
        </li>
      ))}
    </ul>
  );
}

function Images({ images, screens }: Sample): JSX.Element {
  return (
    <ul class="sample-images">
      {images.map(({ text, file, box }, index) => (
        <li key={index}>
          <Screens screens={screens} area={box} label={`Image ${index + 1}`} />
          <Said
            text={text ?? ""}
            otherwise={text === null ? "No text alternative" : "Marked as decoration"}
          />{" "}
          {file && <WebLink url={file} text={file.split("/").at(-1) || file} />}
        </li>
      ))}
    </ul>
  );
}

function Media({ media }: Sample): JSX.Element {
  return (
    <ul>
      {media.map(({ type, file, tracks }, index) => (
        <li key={index}>
          <span class="badge">{type}</span> <WebLink url={file} />{" "}
          {/^(video|audio)$/.test(type)
            ? `Tracks: ${tracks.join(", ") || "none"}.`
            : "Open it to see its tracks."}
        </li>
      ))}
    </ul>
  );
}

function Headings({ headings }: Sample): JSX.Element {
  return (
    <ol class="sample-lines">
      {headings.map(({ level, name }, index) => (
        <li key={index} class={`level-${level}`}>
          <span class="badge">H{level}</span> <Said text={name} otherwise="Empty" />
        </li>
      ))}
    </ol>
  );
}

function TabOrder({ tabStops = [], screens }: Sample, title: string): JSX.Element {
  return (
    <>
      <Screens
        screens={screens}
        tabStops={tabStops}
        label={`The top of ${title}, with the numbers of the list below`}
      />
      <ol>
        {tabStops.map(({ name, box }, index) => (
          <li key={index}>
            {name} {!box && <span class="muted">(out of sight without focus)</span>}
          </li>
        ))}
      </ol>
    </>
  );
}

function Fields({ fields, formMessages = [] }: Sample): JSX.Element {
  return (
    <>
      <ul>
        {fields.map(({ name, type, required, autocomplete, description }, index) => (
          <li key={index}>
            <Said text={name} otherwise="No label" />{" "}
            <span class="muted">
              (
              {[type, required && "required", `autocomplete: ${autocomplete || "none"}`]
                .filter(Boolean)
                .join(", ")}
              )
            </span>{" "}
            {description}
          </li>
        ))}
      </ul>
      <p>
        {formMessages.length > 0
          ? "When the scan tried to send a form, the page said:"
          : "The scan saw no error message here. Send the form with mistakes to see them."}
      </p>
      <Bullets items={formMessages} />
    </>
  );
}

function Reading({ reading }: Sample): JSX.Element {
  return (
    <ol class="sample-lines">
      {reading.map(({ role, name }, index) => (
        <li key={index}>
          {role && <span class="badge">{role}</span>} {name}
        </li>
      ))}
    </ol>
  );
}

function Said({ text, otherwise }: { text: string; otherwise: string }): JSX.Element {
  return text ? <q>{text}</q> : <strong>{otherwise}</strong>;
}
