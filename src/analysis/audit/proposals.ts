import { wasAudited } from "../../model/audited.ts";
import type { Page } from "../../model/page.ts";
import type { Contents } from "../../model/sample.ts";

interface Absence {
  criteria: RegExp;
  /** What the scan must not have seen, in the report's words. */
  of: string;
  isSeen(contents: Contents): number;
}

const ABSENCES: Absence[] = [
  {
    criteria: /^(1\.2\.\d|1\.4\.[27])$/,
    of: "video, audio or embedded content",
    isSeen: ({ media, embedded }) => media + embedded,
  },
  {
    criteria: /^3\.3\.[1-35]$/,
    of: "form field or embedded content",
    isSeen: ({ fields, searches, embedded }) => fields + searches + embedded,
  },
  {
    criteria: /^(1\.3\.5|3\.3\.[467])$/,
    of: "embedded content, and no form field other than for searching,",
    isSeen: ({ fields, embedded }) => fields + embedded,
  },
  {
    criteria: /^(2\.2\.[156]|3\.3\.[89])$/,
    of: "sign-in, refresh, timer or embedded content",
    isSeen: ({ passwords, timeLimits, embedded }) => passwords + timeLimits + embedded,
  },
];

type Seen = Pick<Page, "status" | "contents" | "document">;

/** Why a criterion may not apply. A scan sees only some pages, so a person must still say so. */
export function evidenceOfAbsence(
  sc: string,
  pages: Seen[],
  isSignedIn: boolean,
): string | undefined {
  const absence = ABSENCES.find(({ criteria }) => criteria.test(sc));
  const audited = pages.filter((page) => wasAudited(page) && !page.document);
  if (!absence || audited.length === 0) return undefined;
  // A page whose contents are not known may hold anything, and a signed-in scan has met a sign-in.
  const isAbsent = audited.every(
    ({ contents }) =>
      contents && !absence.isSeen(isSignedIn ? { ...contents, passwords: 1, fields: 1 } : contents),
  );
  const where = audited.length === 1 ? "the web page" : `the ${audited.length} web pages`;
  return isAbsent ? `The scan saw no ${absence.of} in ${where} that it audited.` : undefined;
}
