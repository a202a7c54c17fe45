import { expect, test } from "vitest";
import { isSignInRedirect } from "../../src/browser/load/sign-in-redirect.ts";

const ASKED = "https://docs.example.org/guide";
const BARE = {
  title: "Harbour ID",
  heading: "",
  shortText: "Jätka",
  links: 1,
  fields: 1,
  password: false,
  identity: false,
};
const FULL = { shortText: null, links: 40 };
const OAUTH = "https://id.example.com/a?client_id=docs&response_type=code";

test.each([
  ["a provider's request", OAUTH, { ...FULL, fields: 0 }, [], true],
  ["a provider's later page", "https://id.example.com/b", { fields: 0 }, [OAUTH], true],
  ["SAML", "https://id.example.com/a?SAMLRequest=x", {}, [], true],
  ["a user name alone", "https://docs.example.org/who", { identity: true }, [], true],
  ["a field and a way back", `https://id.example.com/a?to=${ASKED}`, {}, [], true],
  ["a provider that sent us back", "https://docs.example.org/guide/1", FULL, [OAUTH], false],
  ["a site that has moved", "https://docs.example.com/guide", {}, [], false],
  ["a choice of language", "https://docs.example.org/choose?to=/guide", {}, [], false],
  [
    "a home page with a sign-in box",
    "https://docs.example.org/en/",
    { ...FULL, identity: true, password: true },
    [],
    false,
  ],
])("%s", (_, address, page, route, expected) => {
  expect(isSignInRedirect(ASKED, route, { ...BARE, ...page, address })).toBe(expected);
});
