const link = document.querySelector<HTMLAnchorElement>("#latest");

// The query and the fragment hold a report's filters and the ID of a finding.
if (link) location.replace(link.href + location.search + location.hash);
