import { pageScript } from "../../browser/chrome/page-script.ts";

export const script = pageScript<typeof import("./tree.page.ts")>("tree");
