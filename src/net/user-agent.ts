import { VERSION } from "../model/package.ts";

/** Names us in every request, so that a site's owner can recognise the scan and let it in. */
export const USER_AGENT_TOKEN: string = `a11y-quorum/${VERSION}`;
