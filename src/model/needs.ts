import { NEED_IDS, type NeedId } from "./vocabulary.ts";

interface Need {
  name: string;
  group: "visual" | "hearing" | "motor" | "cognitive";
  /** The functional performance criterion of Section 508, where it has one. */
  section508?: string;
}

export const NEEDS: Record<NeedId, Need> = {
  "without-vision": { name: "Without vision", group: "visual", section508: "302.1" },
  "limited-vision": { name: "Limited vision", group: "visual", section508: "302.2" },
  "without-colour": { name: "Without perception of colour", group: "visual", section508: "302.3" },
  "without-hearing": { name: "Without hearing", group: "hearing", section508: "302.4" },
  "limited-hearing": { name: "Limited hearing", group: "hearing", section508: "302.5" },
  "limited-manipulation": { name: "Limited manipulation", group: "motor", section508: "302.7" },
  "limited-reach": { name: "Limited reach and strength", group: "motor", section508: "302.8" },
  photosensitivity: { name: "Photosensitive seizures", group: "cognitive" },
  "limited-cognition": {
    name: "Limited language, cognitive and learning abilities",
    group: "cognitive",
    section508: "302.9",
  },
};

interface PopulationFigure {
  group: Need["group"];
  /** Whom it counts. */
  label: string;
  /** How many, in words. */
  figure: string;
  source: string;
  year: number;
}

const CENSUS = {
  source: "US Census Bureau, Americans With Disabilities: 2010 (P70-131), people aged 15 and over",
  year: 2010,
};

/** The groups overlap, so never add them up. Show a figure only with its source and year. */
export const POPULATION: readonly PopulationFigure[] = [
  { group: "visual", label: "Difficulty seeing", figure: "8.1 million people (3.3%)", ...CENSUS },
  { group: "hearing", label: "Difficulty hearing", figure: "7.6 million people (3.1%)", ...CENSUS },
  {
    group: "motor",
    label: "Difficulty lifting or grasping",
    figure: "19.9 million people (8.2%)",
    ...CENSUS,
  },
  {
    group: "cognitive",
    label: "Cognitive, mental or emotional difficulty",
    figure: "15.2 million people (6.3%)",
    ...CENSUS,
  },
];

/**
 * The primary relationships in EN 301 549 v3.2.1, table B.2, as transcribed by
 * CivicActions/accessibility-data-reference. It stops at WCAG 2.1 AA.
 */
const EN_301_549: Record<NeedId, string> = {
  "without-vision": `1.1.1 1.2.1 1.2.3 1.2.5 1.3.1 1.3.2 1.3.3 1.4.1 1.4.2 2.1.1 2.1.2 2.2.1 2.2.2
    2.4.1 2.4.2 2.4.3 2.4.4 2.4.5 2.4.6 2.4.7 3.1.1 3.1.2 3.2.1 3.2.2 3.2.3 3.3.1 3.3.2 3.3.3 3.3.4
    4.1.2 4.1.3`,
  "limited-vision": `1.1.1 1.2.1 1.3.3 1.3.5 1.4.1 1.4.3 1.4.4 1.4.5 1.4.10 1.4.11 1.4.12 1.4.13
    2.1.1 2.1.2 2.2.1 2.2.2 2.4.1 2.4.2 2.4.3 2.4.4 2.4.5 2.4.6 2.4.7 2.5.2 3.2.1 3.2.2 3.2.3 3.2.4
    3.3.1 3.3.2 3.3.3 3.3.4 4.1.2 4.1.3`,
  "without-colour": "1.3.3 1.4.1 1.4.3 1.4.5 1.4.11 3.3.1 4.1.3",
  "without-hearing": "1.1.1 1.2.1 1.2.2 1.2.4 1.3.3 2.2.1 2.2.2 4.1.3",
  "limited-hearing": "1.2.1 1.2.2 1.2.4 1.3.3 1.4.2 2.2.1 2.2.2 4.1.3",
  "limited-manipulation": `1.3.4 2.1.1 2.1.2 2.1.4 2.2.1 2.2.2 2.4.1 2.4.2 2.4.3 2.4.4 2.4.5 2.4.6
    2.4.7 2.5.1 2.5.2 2.5.3 2.5.4 3.2.1 3.2.2 4.1.3`,
  "limited-reach": "1.3.4 2.1.4 2.5.1 2.5.2 2.5.3 2.5.4 4.1.3",
  photosensitivity: "2.3.1 4.1.3",
  "limited-cognition": `1.4.12 1.4.13 2.2.1 2.2.2 2.4.1 2.4.2 2.4.3 2.4.4 2.4.5 2.4.6 2.4.7 2.5.1
    2.5.2 3.2.1 3.2.2 3.2.3 3.2.4 3.3.1 3.3.2 3.3.3 3.3.4 4.1.3`,
};

/** This project's own reading of the criteria that the table lacks: level AAA, and WCAG 2.2's. */
const OUR_OWN: Record<NeedId, string> = {
  "without-vision": `1.2.7 1.2.8 2.1.3 2.2.3 2.2.4 2.2.5 2.4.8 2.4.9 2.4.10 3.1.4 3.1.6 3.2.5 3.2.6
    3.3.5 3.3.6`,
  "limited-vision": `1.2.7 1.2.8 1.4.6 1.4.8 1.4.9 2.1.3 2.2.3 2.2.4 2.4.8 2.4.9 2.4.10 2.4.11
    2.4.12 2.4.13 2.5.5 3.1.4 3.2.5 3.2.6 3.3.5 3.3.6`,
  "without-colour": "1.4.6 2.4.13",
  "without-hearing": "1.2.6 1.2.8 1.2.9 2.2.3",
  "limited-hearing": "1.2.6 1.2.8 1.2.9 1.4.7",
  "limited-manipulation": `2.1.3 2.2.3 2.2.5 2.4.9 2.4.11 2.4.12 2.4.13 2.5.5 2.5.6 2.5.7 2.5.8
    3.3.6 3.3.7`,
  "limited-reach": "2.5.5 2.5.6 2.5.7 2.5.8",
  photosensitivity: "2.3.2 2.3.3",
  "limited-cognition": `1.3.6 1.4.8 1.4.9 2.2.3 2.2.4 2.2.5 2.2.6 2.3.3 2.4.8 2.4.9 2.4.10 2.4.11
    2.4.12 2.4.13 3.1.3 3.1.4 3.1.5 3.1.6 3.2.5 3.2.6 3.3.5 3.3.6 3.3.7 3.3.8 3.3.9`,
};

/** The needs that a success criterion serves. */
export function needsOf(sc: string): NeedId[] {
  return NEED_IDS.filter((need) =>
    `${EN_301_549[need]} ${OUR_OWN[need]}`.split(/\s+/).includes(sc),
  );
}
