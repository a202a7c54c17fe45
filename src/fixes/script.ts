import { pageScript } from "../browser/chrome/page-script.ts";

export const fixesScript = pageScript<typeof import("./fixes.page.ts")>("fixes");
