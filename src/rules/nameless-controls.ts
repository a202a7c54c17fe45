/** The rules that find a control with no name. Each icon of such controls is a cause, with its own picture. */
export const NAMELESS_CONTROL: ReadonlySet<string> = new Set(["link-name", "button-name"]);
