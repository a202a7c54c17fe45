interface Item {
  name: string;
  value: string;
}

interface OriginStorage {
  origin: string;
  localStorage: Item[];
  sessionStorage: Item[];
}

/** Runs in each new document. What the page has stored since is newer, and stays. */
export function fillStorage(origins: OriginStorage[]): void {
  for (const each of origins.filter(({ origin }) => origin === location.origin)) {
    for (const kind of ["localStorage", "sessionStorage"] as const) {
      for (const { name, value } of each[kind]) {
        if (window[kind].getItem(name) === null) window[kind].setItem(name, value);
      }
    }
  }
}

export function readStorage(): OriginStorage {
  const itemsOf = (storage: Storage): Item[] =>
    Object.entries(storage).map(([name, value]) => ({ name, value: `${value}` }));
  return {
    origin: location.origin,
    localStorage: itemsOf(localStorage),
    sessionStorage: itemsOf(sessionStorage),
  };
}
