export const MAX_MEGABYTES = 100;
export const MAX_PAGES = 1000;
/** For the process that reads one file. */
export const MAX_MEMORY_MEGABYTES = 1500;
export const MAX_FINDINGS_PER_RULE = 50;
export const MAX_PICTURES = 30;
