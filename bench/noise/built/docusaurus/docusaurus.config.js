module.exports = {
  title: "Tool shed",
  url: "https://www.example.org",
  baseUrl: "/",
  trailingSlash: true,
  presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
  themeConfig: {
    colorMode: { respectPrefersColorScheme: true },
    announcementBar: { content: "The shed is closed on public holidays." },
    navbar: {
      title: "Tool shed",
      items: [
        { to: "/borrowing/", label: "Borrowing" },
        {
          label: "More",
          position: "right",
          items: [
            { to: "/returning/", label: "Returning" },
            { href: "https://www.example.org/council", label: "The council" },
          ],
        },
      ],
    },
    footer: {
      style: "dark",
      links: [{ title: "Guides", items: [{ to: "/borrowing/", label: "Borrowing" }] }],
      copyright: "Run by volunteers",
    },
  },
};
