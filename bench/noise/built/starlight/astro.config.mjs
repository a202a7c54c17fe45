import starlight from "@astrojs/starlight";

export default {
  integrations: [
    starlight({
      title: "Seed library",
      social: [{ icon: "rss", label: "News feed", href: "/feed.xml" }],
      sidebar: [{ label: "Guides", items: ["borrowing", "returning"] }],
    }),
  ],
};
