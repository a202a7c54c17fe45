import { type JSX, render } from "preact";
import { type Section, totalOf } from "../../listing.ts";
import { isEarlier, SECTIONS } from "../../sections.ts";
import { count, number } from "../../wording.ts";
import { DATA_FOLDER } from "../data-files.ts";
import { announce, byId } from "./dom.ts";

const MISSING = ` The files in ${DATA_FOLDER} did not load, so only the findings in this page can be shown and searched. report.csv has them all.`;

interface MatchesProps {
  all: Section[];
  /** Nothing, if there is no filter. */
  matching?: Section[];
  missing: boolean;
}

/** Shows and announces how many findings match, with a link to each section that has some. */
export function showMatches(props: MatchesProps): void {
  const line = byId("matches");
  render(null, line);
  line.replaceChildren();
  render(<Matches {...props} />, line);
  announce(line.textContent);
}

function Matches({ all, matching, missing }: MatchesProps): JSX.Element {
  const total = count(ofThisScan(all), "finding");
  return (
    <>
      {matching
        ? `${number(ofThisScan(matching))} of ${total} match.`
        : `${total}, with no filter.`}
      {matching
        ?.filter(({ findings }) => findings > 0)
        .map(({ id, findings }) => [
          " ",
          <a
            key={id}
            href={`#${SECTIONS[id].anchor}`}
          >{`${SECTIONS[id].title}: ${number(findings)}`}</a>,
          ".",
        ])}
      {missing && MISSING}
    </>
  );
}

function ofThisScan(sections: Section[]): number {
  return totalOf(sections.filter(({ id }) => !isEarlier(id)));
}
