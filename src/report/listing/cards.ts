// What Node and the report's script share when they put instances on cards.

import { groupBy } from "../../model/group.ts";
import type { Group, Instance } from "../listing.ts";

export function pictureAmong(instances: Instance[]): Group["picture"] {
  const pictured = instances.find(({ screenshot }) => screenshot);
  if (!pictured?.screenshot) return undefined;
  const { screenshot, instanceId, component, url } = pictured;
  return { screenshot, of: { instanceId, component, url } };
}

/** Tells each card of a cause where its others are. */
export function relate(groups: Group[]): void {
  for (const cards of groupBy(groups, ({ id }) => id).values()) {
    const links = cards.map(({ anchor, section }) => ({ anchor, section }));
    for (const card of cards) {
      card.related =
        links.length > 1 ? links.filter(({ anchor }) => anchor !== card.anchor) : undefined;
    }
  }
}
