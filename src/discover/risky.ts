const ACTION =
  /(^|[^a-z])((log|sign)[-_]?(out|off)|end[-_]?session|delete|remove|destroy|trash|purge|clear|revoke|cancel|unsubscribe|deactivate|disable|approve|reject|reset|toggle|impersonate|add[-_]to[-_](cart|basket)|abmelden|deconnexion|uitloggen|_?wpnonce|_?csrf\w*|sesskey)([^a-z]|$)/i;

/** Whether an address looks as if opening it, when signed in, would sign out or change something. */
export function changesSomething(url: string): boolean {
  const { pathname, search, hash } = new URL(url);
  return ACTION.test((pathname + search + hash).replace(/([a-z])([A-Z])/g, "$1-$2"));
}
