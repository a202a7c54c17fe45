import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer as createProxy } from "node:http";
import { createServer } from "node:https";
import { type AddressInfo, connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { startGuard } from "../../src/net/guard.ts";
import { workspace } from "../support/command.ts";
import { PIXEL, page, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const QUICK = "--engines axe --checks none --no-screenshots --offline --allow-host 127.0.0.1";

const keys = workspace();
function certificate(name: string, ...more: string[]) {
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name}
-keyout ${name}.key -out ${name}.pem -addext subjectAltName=IP:127.0.0.1`;
  execFileSync("openssl", [...args.split(/\s/), ...more], { cwd: keys.folder, stdio: "ignore" });
  return { key: keys.read(`${name}.key`), cert: keys.read(`${name}.pem`) };
}
const selfSigned = certificate("authority");
const issued = certificate("site", "-CA", "authority.pem", "-CAkey", "authority.key");

async function listen(server: ReturnType<typeof createProxy>) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function scanOver(tls: object, env = {}) {
  const host = await listen(
    createServer(tls, (_, response) =>
      response.writeHead(200, { "content-type": "text/html" }).end(page(`<img src="${PIXEL}">`)),
    ),
  );
  const space = workspace({}, env);
  await space.run("scan", `https://${host}/`, ...QUICK.split(" "));
  const { pages, findings } = space.report();
  return pages[0]?.code ?? findings.length;
}

test("a self-signed certificate is accepted on an allowed host", async () => {
  expect(await scanOver(selfSigned)).toBe(1);
});

test("a private authority is trusted only when NODE_EXTRA_CA_CERTS names it", async () => {
  const env = { NODE_EXTRA_CA_CERTS: join(keys.folder, "authority.pem") };
  expect([await scanOver(issued, env), await scanOver(issued)]).toEqual([1, "tls-error"]);
});

test("an outgoing proxy is asked for a tunnel to each address that the guard allows", async () => {
  const site = await serve({
    "/": page(`<img src="${PIXEL}"><img alt="" src="http://127.0.0.2/">`),
  });
  onTestFinished(site.close);
  const { host, port } = new URL(site.origin);
  const asked = new Set<string>();
  const upstream = createProxy().on("connect", ({ url, headers }, socket) => {
    asked.add(`${url} ${headers["proxy-authorization"]}`);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    pipeline(socket, connect(Number(port), "127.0.0.1"), socket, () => undefined);
  });
  const proxy = `http://me:p%40ss@${await listen(upstream)}`;
  const guard = await startGuard({ allowHosts: ["127.0.0.1"], offline: true, proxy });

  const { report } = await scanUrls([`${site.origin}/`], { guard }).finally(() => guard.close());

  expect(report.findings).toHaveLength(1);
  expect([...asked]).toEqual([`${host} Basic ${btoa("me:p@ss")}`]);
});
