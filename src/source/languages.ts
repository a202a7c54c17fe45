/** How a file is read. `template` is HTML with a server's expressions in it. */
export type Language =
  | "html"
  | "template"
  | "razor"
  | "markdown"
  | "mdx"
  | "jsx"
  | "typescript"
  | "vue"
  | "svelte"
  | "astro"
  | "css"
  | "scss"
  | "sass";

const EXTENSIONS: Record<Language, string> = {
  html: "html htm xhtml",
  template:
    "njk nunjucks liquid jinja jinja2 j2 twig hbs handlebars mustache ejs erb eex heex php phtml " +
    "jsp tmpl gohtml tpl ftl webc",
  razor: "cshtml razor",
  markdown: "md markdown",
  mdx: "mdx",
  jsx: "jsx tsx js mjs",
  typescript: "ts mts",
  vue: "vue",
  svelte: "svelte",
  astro: "astro",
  css: "css pcss",
  scss: "scss less",
  sass: "sass",
};

const BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([language, list]) =>
    list.split(" ").map((extension) => [extension, language as Language] as const),
  ),
);

export function languageOf(name: string): Language | undefined {
  // Blade's directives start with @, as Razor's do.
  if (name.endsWith(".blade.php")) return "razor";
  return BY_EXTENSION.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "");
}

export function isStylesheet(language: Language): boolean {
  return language === "css" || language === "scss" || language === "sass";
}
