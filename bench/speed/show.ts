export function show(label: string, value: number, sign: "≤" | "≥", target: number): void {
  const met = sign === "≤" ? value <= target : value >= target;
  console.log(
    `  ${label}: ${value.toFixed(2)} (target ${sign} ${target}: ${met ? "met" : "MISSED"})`,
  );
}
