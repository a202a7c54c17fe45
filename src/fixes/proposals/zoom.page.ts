import { type Change, changeAttributes } from "./change.page.ts";

const ZOOM_LIMIT = /^(user-scalable|maximum-scale)\b/i;

export function fixViewport(meta: Element): Change | undefined {
  const settings = (meta.getAttribute("content") ?? "")
    .replace(/\s+/g, " ")
    .replace(/ ?= ?/g, "=")
    .split(/[,; ]+/)
    .filter(Boolean);
  const limits = settings.filter((setting) => ZOOM_LIMIT.test(setting));
  if (limits.length === 0) return undefined;
  const content = settings.filter((setting) => !limits.includes(setting)).join(", ");
  const summary = `Remove ${limits.join(" and ")}, so that people can zoom.`;
  const attributes = { content: content || "width=device-width" };
  return { ...changeAttributes(meta, attributes, summary), reach: "self" };
}
