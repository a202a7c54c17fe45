/** Alfa words this rule's failure as if it had passed. */
export const CORRECTED_MESSAGES: Record<string, { message: string }> = {
  "sia-r60": { message: "The grouping element does not have an accessible name" },
};
