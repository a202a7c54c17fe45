import type { Omission } from "./entry.ts";

export const OMISSIONS: Omission[] = [
  {
    why: "Asks about every background image, without any sign of a fault.",
    tests: { equalaccess: ["img_alt_background", "style_background_decorative"] },
  },
];
