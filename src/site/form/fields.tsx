import type { JSX } from "preact";
import { ENGINE_IDS, MAX_URLS, SOURCE_NAMES, WEEKDAYS } from "../../model/vocabulary.ts";

export function UrlsField({ domains }: { domains: string[] }): JSX.Element {
  return (
    <div class="field">
      <label for="urls">URLs</label>
      <p id="urls-hint" class="hint">
        Up to {MAX_URLS} public pages, one on each line. Give just one URL, or a sitemap, to have
        the site's pages found for you.
        {domains.length > 0 && ` They must be on ${domains.join(" or ")}.`}
      </p>
      <textarea
        id="urls"
        rows={7}
        required
        spellcheck={false}
        autocapitalize="off"
        aria-describedby="urls-hint urls-status"
      />
      <p id="urls-status" class="status" role="status" />
      <div id="rejected" />
      <div id="accepted" />
    </div>
  );
}

export function TitleField(): JSX.Element {
  return (
    <div class="field">
      <label for="title">Title (optional)</label>
      <p id="title-hint" class="hint">
        The name of the report. Without one, it takes the site's name.
      </p>
      <input
        id="title"
        name="title"
        type="text"
        maxlength={200}
        aria-describedby="title-hint title-status"
      />
      <p id="title-status" class="status" role="status" />
    </div>
  );
}

export function EnginesField(): JSX.Element {
  return (
    <fieldset class="field" aria-describedby="engines-hint">
      <legend>Accessibility engines</legend>
      <p id="engines-hint" class="hint">
        axe always runs. Each of these finds barriers that the others miss.
      </p>
      <div class="choices">
        {ENGINE_IDS.filter((id) => id !== "axe").map((id) => (
          <label class="choice" key={id}>
            <input type="checkbox" name="engine" value={id} checked /> {SOURCE_NAMES[id]}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function ScheduleField(): JSX.Element {
  return (
    <div class="field">
      <label for="schedule">Schedule</label>
      <p id="schedule-hint" class="hint">
        The first scan starts at once. Scheduled scans continue until you close the issue.
      </p>
      <select id="schedule" name="schedule" aria-describedby="schedule-hint">
        <option value="SCAN">Once</option>
        <option value="WEEKLY">Weekly, from today</option>
        <option value="MONTHLY">Monthly, on the 1st</option>
        <option value="QUARTERLY">Quarterly</option>
        {[...WEEKDAYS.slice(1), WEEKDAYS[0]].map((day) => (
          <option key={day} value={day.toUpperCase()}>
            Every {day.charAt(0).toUpperCase() + day.slice(1)}
          </option>
        ))}
      </select>
    </div>
  );
}

export function OptionsField(): JSX.Element {
  return (
    <fieldset class="field">
      <legend>Options</legend>
      <label class="choice">
        <input type="checkbox" name="option" value="VALIDATE" /> Validate the HTML and CSS
      </label>
      <label class="choice">
        <input type="checkbox" name="option" value="REMEDIATE" /> Remediate: suggest fixes, tried on
        a copy of the page
      </label>
    </fieldset>
  );
}
