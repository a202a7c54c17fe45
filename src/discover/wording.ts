/** Such as "1 page" or "50,000 pages". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

const MOST_NAMED = 10;

/** Such as "Left out: 2 links that go nowhere: /a, /b. To scan one, list its address." */
export function leftOutNote(urls: string[], why: string): string {
  const paths = [...new Set(urls.map((url) => url.replace(/^\w+:\/\/[^/]*/, "").slice(0, 100)))];
  const named =
    paths.slice(0, MOST_NAMED).join(", ") + (paths.length > MOST_NAMED ? " and others" : "");
  return `Left out: ${counted(urls.length, "link")} ${why}: ${named}. To scan one, list its address.`;
}
