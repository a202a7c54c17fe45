import type { JSX } from "preact";
import { pictureUrl } from "../../../analysis/pictures.ts";
import type { Screenshot } from "../../../model/evidence.ts";
import { pictureOwnerText, screenshotText } from "../../describe.ts";
import type { Group, Instance } from "../../listing.ts";
import { capitalise } from "../../wording.ts";

/** The part of a screenshot that a preview shows, and how much of it lies before the element. */
const PREVIEW = { width: 220, height: 85, left: 20, top: 28 };

interface PictureProps {
  instance: Instance;
  /** What to show if the instance has no picture of its own. */
  fallback?: Group["picture"];
}

export function Picture({ instance, fallback }: PictureProps): JSX.Element | null {
  const { screenshot, image, component, pageNumber } = instance;
  if (screenshot) {
    const caption = pageNumber
      ? `Page ${pageNumber}`
      : `${capitalise(screenshot.viewport)}, ${screenshot.colourMode} mode`;
    return <Figure screenshot={screenshot} alt={screenshotText(component)} caption={caption} />;
  }
  if (image?.thumbnail) {
    return (
      <figure>
        <img src={pictureUrl(image.thumbnail)} alt={component} loading="lazy" />
      </figure>
    );
  }
  if (!fallback) return null;
  const alt = screenshotText(fallback.of?.component ?? "An instance");
  return <Figure screenshot={fallback.screenshot} alt={alt} caption={pictureOwnerText(fallback)} />;
}

function Figure(props: { screenshot: Screenshot; alt: string; caption: string }): JSX.Element {
  const { picture, width, height } = props.screenshot;
  return (
    <figure>
      <img src={pictureUrl(picture)} alt={props.alt} width={width} height={height} loading="lazy" />
      <figcaption>{props.caption}</figcaption>
    </figure>
  );
}

/** A glimpse of the instance that a cause's title names. It has no caption, so it never shows another. */
export function Preview({ group, isLazy }: { group: Group; isLazy?: boolean }): JSX.Element | null {
  const [{ screenshot, image }] = group.instances;
  const name = image?.thumbnail ?? screenshot?.picture;
  // A browser loads every picture in an SVG at once, even hundreds that are folded away.
  if (isLazy && name) return <img class="preview" src={pictureUrl(name)} alt="" loading="lazy" />;
  if (image?.thumbnail) {
    return (
      <svg class="preview" aria-hidden="true">
        <image href={pictureUrl(image.thumbnail)} width="100%" height="100%" />
      </svg>
    );
  }
  if (!screenshot) return null;
  const { picture, width, height, start } = screenshot;
  const from = (wanted: number, room: number): number => Math.max(0, Math.min(wanted, room));
  const x = from((start?.x ?? 0) - PREVIEW.left, width - PREVIEW.width);
  const y = from((start?.y ?? height / 2) - PREVIEW.top, height - PREVIEW.height);
  const part = start ? [x, y, PREVIEW.width, PREVIEW.height] : [0, 0, width, height];
  return (
    <svg
      class="preview"
      viewBox={part.join(" ")}
      preserveAspectRatio="xMinYMid slice"
      aria-hidden="true"
    >
      <image href={pictureUrl(picture)} width={width} height={height} />
    </svg>
  );
}
