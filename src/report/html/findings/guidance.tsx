import type { JSX } from "preact";
import { pictureUrl } from "../../../analysis/pictures.ts";
import { questionOf } from "../../../model/question.ts";
import { disabilityGroupsOf, needsText, screenshotText } from "../../describe.ts";
import type { Group, Instance } from "../../listing.ts";
import { capitalise } from "../../wording.ts";
import { Code, CriterionLink, Fact, Prose } from "../parts.tsx";

/** What holds for a whole pattern: how it looks, whom it hinders, and how to fix it. */
export function Guidance({ group, lead }: { group: Group; lead: Instance }): JSX.Element {
  const { rule, screenshot } = group;
  return (
    <div class="guidance">
      {screenshot && (
        <figure>
          <img
            src={pictureUrl(screenshot.picture)}
            alt={screenshotText(group.component)}
            width={screenshot.width}
            height={screenshot.height}
            loading="lazy"
          />
          <figcaption>
            {`${capitalise(screenshot.viewport)}, ${screenshot.colourMode} mode, on ${screenshot.url}`}
          </figcaption>
        </figure>
      )}
      <dl class="facts">
        <Fact name="Question">
          {lead.outcome === "cantTell" && <Prose text={questionOf(rule)} />}
        </Fact>
        <Fact name="Why it matters">{rule.why && <Prose text={rule.why} />}</Fact>
        <Fact name="Who is affected">
          {rule.needs.length > 0 && (
            <>
              {disabilityGroupsOf(rule).map((name) => [
                <span key={name} class="badge">
                  {capitalise(name)}
                </span>,
                " ",
              ])}
              {needsText(rule)}
            </>
          )}
        </Fact>
        <Fact name="WCAG">
          {rule.wcag.length > 0 &&
            rule.wcag.map((criterion, index) => [
              index > 0 && ", ",
              <CriterionLink key={criterion.sc} criterion={criterion} />,
            ])}
        </Fact>
        <Fact name="Severity raised">{group.escalation}</Fact>
        <Fact name="How to fix">
          <Prose text={rule.fix} />
          {rule.example && !lead.fix && <Code text={rule.example} />}
        </Fact>
      </dl>
    </div>
  );
}
