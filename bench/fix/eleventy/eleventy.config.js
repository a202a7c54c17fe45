export default function (config) {
  config.addPassthroughCopy({ "src/images": "images" });
  return { dir: { input: "src", output: "dist" }, markdownTemplateEngine: "njk" };
}
