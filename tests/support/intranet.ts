import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { PIXEL, page } from "./scanning.ts";
import { serve } from "./server.ts";

export const SECRETS = {
  EMAIL: "clerk+scan@example.org",
  PASSWORD: 'c0rrect "horse" & <staple>',
  BYPASS: "bypass-7f3a9c21",
};

/** How the settings refer to a secret. */
export const secret = (name: string) => `\${${name}}`;

const BASIC = `Basic ${Buffer.from(`scanner:${SECRETS.PASSWORD}`).toString("base64")}`;

const escaped = (value: string) =>
  value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

const signInPage = (error = "") =>
  page(`${error}<form method="post" action="/login">
<label>Email <input name="email"></label>
<label>Password <input name="password" type="password"></label>
<button>Sign in</button></form>`).replaceAll("Opening hours", "Sign in");

/** An application that admits a session, basic auth or a header, and that echoes what it is sent. */
export async function startIntranet() {
  const received: string[] = [];
  const stranger = await serve({
    "*": async (request, response) => {
      received.push(JSON.stringify([request.url, request.headers, await text(request)]));
      response.writeHead(200, { "content-type": "text/html" }).end(page("Elsewhere"));
    },
  });
  const sessions = new Map<string, string>();
  const issued: string[] = [];
  const newSession = (user = "") => {
    const id = randomBytes(12).toString("hex");
    sessions.set(id, user);
    issued.push(id);
    return id;
  };

  async function signIn(request: IncomingMessage, response: ServerResponse) {
    const form = new URLSearchParams(await text(request));
    if (form.get("email") === SECRETS.EMAIL && form.get("password") === SECRETS.PASSWORD) {
      const cookie = `session=${newSession(SECRETS.EMAIL)}; Path=/; HttpOnly`;
      return void response.writeHead(303, { location: "/", "set-cookie": cookie }).end();
    }
    const error = `<p role="alert">${escaped(form.get("password") ?? "")} is wrong.</p>`;
    response.writeHead(200, { "content-type": "text/html" });
    response.end(signInPage(request.method === "POST" ? error : ""));
  }

  function signedIn(render: (echo: string, response: ServerResponse) => string) {
    return (request: IncomingMessage, response: ServerResponse) => {
      const { cookie = "", authorization, "x-bypass": bypass } = request.headers;
      const session = /session=(\w+)/.exec(cookie)?.[1] ?? "";
      if (!sessions.has(session) && authorization !== BASIC && bypass !== SECRETS.BYPASS)
        return void response.writeHead(302, { location: "/login" }).end();
      const echo = [
        sessions.get(session),
        session,
        authorization && SECRETS.PASSWORD,
        authorization,
        bypass,
      ];
      response.setHeader("content-type", "text/html");
      response.end(render(echo.filter(Boolean).join(" "), response));
    };
  }

  const site = await serve({
    "/login": signIn,
    "/": signedIn(() =>
      page(`<a href="/account">Account</a> <a href="/logout">Leave</a> <a href="/s/1">Sign out</a>
<a href="/cases/1" data-method="delete">Case 1</a> <a href="/cases/2/delete">Case 2</a>`),
    ),
    "/account": signedIn((echo) =>
      page(
        `<p style="color:#bbb">${escaped(echo)}</p><img src="${PIXEL}" data-user="${escaped(echo)}">
<img alt="" src="${stranger.origin}/plain.gif"><img alt="" src="/away">
<img alt="" src="${stranger.origin}/track.gif?user=${encodeURIComponent(echo)}">
<iframe title="Map" src="${stranger.origin}/map"></iframe>
<script>console.log(${JSON.stringify(echo)}); fetch("/away"); localStorage.seen = 1</script>`,
      ).replace("<title>", `<title>${escaped(echo)} `),
    ),
    "/fresh": signedIn(() =>
      page(`<script>if (localStorage.seen) document.write("<button></button>")</script>`),
    ),
    "/expire": signedIn(() => {
      sessions.clear();
      return page("Goodbye");
    }),
    "/away": (_, response) =>
      response.writeHead(302, { location: `${stranger.origin}/redirected` }).end(),
  });
  return {
    ...site,
    received,
    issued,
    newSession,
    signInSteps: [
      `go to ${site.origin}/login`,
      `fill "Email" with "${secret("EMAIL")}"`,
      `fill "Password" with "${secret("PASSWORD")}"`,
      'click "Sign in"',
    ],
    /** The secrets that are in these texts, in any spelling. */
    leaksIn(texts: string[]) {
      const all = texts.join("\n");
      return [...Object.values(SECRETS), "c0rrect", BASIC.slice(6), ...issued]
        .flatMap((value) => [value, escaped(value), encodeURIComponent(value)])
        .filter((value) => all.includes(value));
    },
    close: () => Promise.all([site.close(), stranger.close()]),
  };
}
