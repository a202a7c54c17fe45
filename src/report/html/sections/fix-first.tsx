import type { JSX } from "preact";
import { pictureUrl } from "../../../analysis/pictures.ts";
import type { Screenshot } from "../../../model/evidence.ts";
import { declarationPlace, declarationText, originText, reachText } from "../../describe.ts";
import type { Group } from "../../listing.ts";
import { FIX_FIRST_INTRO } from "../../overview/about.ts";
import type { CauseRow, Summary } from "../../summary.ts";
import { count, number, percent } from "../../wording.ts";
import { Bar, Prose, SeverityBadge } from "../parts.tsx";

const MOST_QUESTIONS = 25;
/** The part of a screenshot that a thumbnail shows, and how much of it lies before the element. */
const THUMBNAIL = { width: 220, height: 85, left: 20, top: 28 };

export function FixFirst({ summary }: { summary: Summary }): JSX.Element {
  const { topFixes, failures } = summary;
  const removed = topFixes.reduce((sum, fix) => sum + fix.count, 0);
  const gain = `${count(topFixes.length, "fix removes", "fixes remove")} ${percent(removed / failures)}`;
  return (
    <>
      <p>{`${gain} of the failures. ${FIX_FIRST_INTRO}`}</p>
      <ol class="fixes">
        {topFixes.map((fix) => (
          <Row key={fix.causeId} cause={fix} title={fix.title} anchor={fix.patternId}>
            <div class={`share ${fix.severity}`}>
              {`Removes ${percent(fix.share)}`}
              <Bar share={fix.share} />
            </div>
          </Row>
        ))}
      </ol>
    </>
  );
}

/** One question for each cause, since one answer settles all of its findings. */
export function Questions({
  questions,
  cards,
}: {
  questions: CauseRow[];
  cards: Group[];
}): JSX.Element {
  // A pattern that also has failures has a second card, with an anchor of its own.
  const anchors = new Map(cards.map(({ patternId, anchor }) => [patternId, anchor]));
  const rest = questions.length - MOST_QUESTIONS;
  return (
    <>
      <ol class="fixes questions">
        {questions.slice(0, MOST_QUESTIONS).map((cause) => (
          <Row
            key={cause.causeId}
            cause={cause}
            title={cause.question}
            anchor={anchors.get(cause.patternId) ?? cause.patternId}
          />
        ))}
      </ol>
      {rest > 0 && <p>{`The cards below ask these questions, and ${number(rest)} more.`}</p>}
    </>
  );
}

interface RowProps {
  cause: CauseRow;
  title: string;
  anchor: string;
  children?: JSX.Element;
}

function Row({ cause, title, anchor, children }: RowProps): JSX.Element {
  const { declaration, origin, screenshot } = cause;
  return (
    <li>
      <div>
        <a href={`#${anchor}`}>
          <Prose text={title} />
          <span class="visually-hidden">: </span>
          <span class="component">{cause.component}</span>
        </a>
        {declaration && (
          <div class="declaration">
            <code>{declarationText(declaration)}</code>
            {` in ${declarationPlace(declaration)}`}
          </div>
        )}
        {origin && (
          <div class="declaration">
            <code>{originText(origin)}</code>
          </div>
        )}
        <div class="tags">
          <SeverityBadge severity={cause.severity} />{" "}
          {cause.pages > 1 && <span class="badge info">Template-level</span>}{" "}
          <span>{reachText(cause.count, cause.pages)}</span>{" "}
          <span class="muted">{`Cause ${cause.causeId}`}</span>
        </div>
      </div>
      {screenshot && <Thumbnail screenshot={screenshot} />}
      {children}
    </li>
  );
}

function Thumbnail({
  screenshot: { picture, width, height, start },
}: {
  screenshot: Screenshot;
}): JSX.Element {
  const from = (wanted: number, room: number): number => Math.max(0, Math.min(wanted, room));
  const x = from((start?.x ?? 0) - THUMBNAIL.left, width - THUMBNAIL.width);
  const y = from((start?.y ?? height / 2) - THUMBNAIL.top, height - THUMBNAIL.height);
  const part = start ? [x, y, THUMBNAIL.width, THUMBNAIL.height] : [0, 0, width, height];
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
