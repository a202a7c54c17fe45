/** Prints a figure, and fails the benchmark if it is not under its target. */
export function printAgainstTarget(
  what: string,
  figure: number,
  target: number,
  unit: string,
): void {
  const met = figure < target;
  if (!met) process.exitCode = 1;
  const shown = figure.toFixed(unit === "ms" || Number.isInteger(figure) ? 0 : 2);
  console.log(`  ${met ? "met   " : "MISSED"} ${what}: ${shown} ${unit} (target: under ${target})`);
}
