/** Tab moves forward, and Shift+Tab moves backward. */
export type Direction = "forward" | "backward";
