const NUMBER = new Intl.NumberFormat("en-GB");
const MONTHS =
  "January February March April May June July August September October November December";

export function number(value: number): string {
  return NUMBER.format(value);
}

/** "1 page", "1,200 pages". */
export function count(value: number, one: string, many = `${one}s`): string {
  return `${number(value)} ${value === 1 ? one : many}`;
}

/** A share from 0 to 1. Rounding never turns some into none, or most into all. */
export function percent(share: number): string {
  if (share > 0 && share < 0.01) return "under 1%";
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : 100}%`;
}

/** "axe, Alfa and QualWeb". */
export function series(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "3 March 2026", in UTC. By hand, so that every version of Node and every browser agree. */
export function day(iso: string): string {
  const date = new Date(iso);
  return `${date.getUTCDate()} ${MONTHS.split(" ")[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

export function dayAndTime(iso: string): string {
  return `${day(iso)}, ${new Date(iso).toISOString().slice(11, 16)} UTC`;
}
