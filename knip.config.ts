import type { KnipConfig } from "knip";
import { entryPoints } from "./scripts/bundles.ts";

export default {
  entry: [
    "src/**/{main,*.main,*.worker,*.client}.{ts,tsx}",
    ...Object.values(entryPoints(/\.page\.ts$/)),
    "scripts/{has-browser.ts,add-pdf-parsers.js}",
    "tests/**/*.test.ts",
  ],
  project: [
    "{src,scripts,bench,tests}/**/*.{ts,tsx,js}",
    "!bench/fix/{react,vue,eleventy}/**",
    "!bench/interact/sets/**",
    "!bench/noise/built/**",
  ],
  ignoreIssues: { "bench/parity/**": ["unlisted", "unresolved"] },
  ignoreDependencies: [
    // Named only to hold them at versions that install on Node 20. See docs/architecture.md.
    "@octokit/graphql",
    "@octokit/request",
    "@qualweb/locale",
    "@qualweb/qw-page",
    "@qualweb/util",
    "bootstrap",
    "govuk-frontend",
    "startbootstrap-sb-admin-2",
  ],
  ignoreBinaries: ["openssl", "soffice"],
  ignoreExportsUsedInFile: { interface: true, type: true },
} satisfies KnipConfig;
