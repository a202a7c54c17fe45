// npm installs a lockfile whole, so this makes a smaller one. Its versions and hashes are the same.

const LINKS = ["dependencies", "optionalDependencies", "peerDependencies"];
/** Packages that others depend on, though they hold no code. */
const ONLY_TYPES = /^@types\/|^@octokit\/(openapi-)?types$/;

/**
 * A `package.json` and its lockfile, for some of the project's packages and all that they need.
 * Given a registry, the lockfile has each archive's address, which saves npm a request for each.
 *
 * @param {{ manifest: object, lock: object }} project
 * @param {string[]} names
 * @param {string} [registry]
 */
export function partOfLock({ manifest, lock }, names, registry) {
  const ranges = { ...manifest.devDependencies, ...manifest.dependencies };
  const dependencies = Object.fromEntries(names.map((name) => [name, ranges[name]]));
  const packages = { "": { dependencies } };
  const paths = new Set(names.map((name) => `node_modules/${name}`));
  for (const path of paths) {
    const { dev, devOptional, ...entry } = structuredClone(lock.packages[path]);
    for (const links of LINKS.map((kind) => entry[kind] ?? {})) {
      for (const name of Object.keys(links)) {
        const isLeftOut = ONLY_TYPES.test(name) || entry.peerDependenciesMeta?.[name]?.optional;
        const found = pathOf(name, path, lock.packages);
        if (isLeftOut) delete links[name];
        else if (found) paths.add(found);
      }
    }
    if (registry && entry.integrity) entry.resolved ??= archiveUrl(registry, path, entry);
    packages[path] = entry;
  }
  return {
    manifest: { private: true, dependencies, overrides: manifest.overrides },
    lock: { lockfileVersion: lock.lockfileVersion, packages },
  };
}

/** As Node would find it: in the nearest `node_modules`. */
function pathOf(name, from, packages) {
  const path = `${from && `${from}/`}node_modules/${name}`;
  if (packages[path]) return path;
  const parent = from.slice(0, Math.max(from.lastIndexOf("/node_modules/"), 0));
  return from ? pathOf(name, parent, packages) : undefined;
}

function archiveUrl(registry, path, { name = path.split("node_modules/").at(-1), version }) {
  return `${registry.replace(/\/$/, "")}/${name}/-/${name.split("/").at(-1)}-${version}.tgz`;
}
