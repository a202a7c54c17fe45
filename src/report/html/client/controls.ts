import { FILTER_NAMES, type FilterName, type Filters } from "../findings/filters.ts";
import { byId } from "./dom.ts";

function control(name: FilterName): HTMLInputElement {
  return byId(`filter-${name}`);
}

export function readControls(): Filters {
  const values = FILTER_NAMES.map((name) => {
    const { type, checked, value } = control(name);
    return [name, type === "checkbox" && !checked ? "" : value.trim()];
  });
  return Object.fromEntries(values.filter(([, value]) => value));
}

/** Sets every control from a query string. A value that a list does not offer becomes "All". */
export function setControls(query: string): void {
  const parameters = new URLSearchParams(query);
  for (const name of FILTER_NAMES) {
    const field = control(name);
    const value = parameters.get(name) ?? "";
    if (field.type === "checkbox") {
      field.checked = value === field.value;
    } else {
      field.value = value;
      if (field.value !== value) field.value = "";
    }
  }
}

/** Keeps the filters in the address, so that a view can be bookmarked and shared. */
export function storeInAddress(filters: Filters, hash: string): void {
  const address = new URL(location.href);
  address.search = new URLSearchParams(filters).toString();
  address.hash = hash;
  if (address.href !== location.href) history.replaceState(null, "", address);
}
