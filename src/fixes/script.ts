import { pageScript } from "../browser/page-script.ts";

export const fixesScript = pageScript<typeof import("./fixes.page.ts")>("fixes");
