import fc from "fast-check";
import { expect, test } from "vitest";
import { hostRefusal, isAllowedHost, isPublicAddress } from "../../src/request/address.ts";

const RANGES = `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12
  192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24
  203.0.113.0/24 224.0.0.0/4 240.0.0.0/4 168.63.129.16/32`.split(/\s+/);

function spellings(value: number) {
  const bytes = [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
  const dotted = bytes.join(".");
  const groups = `${(value >>> 16).toString(16)}:${(value & 0xffff).toString(16)}`;
  return [
    dotted,
    `${dotted}.`,
    `${dotted}..`,
    `${value}`,
    `0x${value.toString(16)}`,
    bytes.map((byte) => `0${byte.toString(8)}`).join("."),
    `${bytes[0]}.${value & 0xffffff}`,
    bytes.join("。"),
    dotted.replace(/\d/g, (digit) => `%3${digit}`),
    `[::ffff:${dotted}]`,
    `::${dotted}`,
    `[64:ff9b::${groups}]`,
    `[2002:${groups}::1]`,
    `[2001:0:${groups}::1]`,
  ];
}

test.each(RANGES)("every address in %s is refused in every spelling", (range) => {
  const [start, bits] = range.split("/");
  const first = start.split(".").reduce((sum, byte) => sum * 256 + Number(byte), 0);
  fc.assert(
    fc.property(fc.nat(2 ** (32 - Number(bits)) - 1), (offset) => {
      expect(spellings(first + offset).filter((host) => !hostRefusal(host))).toEqual([]);
    }),
    { numRuns: 25 },
  );
});

test.each(
  `:: ::1 fe80::1 fe80::1%eth0 fc00::1 fd12::1 fec0::1 ff02::1 100::1 2001:db8::1 2001:2::1 3fff::1
  5f00::1 64:ff9b:1::1 4000::1 nonsense`.split(/\s+/),
)("%s is not a public address", (ip) => {
  expect(isPublicAddress(ip)).toBe(false);
});

test.each(
  `localhost LOCALHOST. localhost.. app.localhost ｌｏｃａｌｈｏｓｔ intranet intranet. printer.local
  db.internal. router.home.arpa a..org`.split(/\s+/),
)("the name %s is refused", (host) => {
  expect(hostRefusal(host)).not.toBeNull();
});

test.each(
  `example.org example.org. localhost.example.org münchen.example 172.32.0.1 100.128.0.1
  [2606:4700::1]`.split(/\s+/),
)("%s may be scanned", (host) => {
  expect(hostRefusal(host)).toBeNull();
});

test.each([
  ["http://127.0.0.1:81/", "0x7f.1", true],
  ["https://localhost/", "LOCALHOST.:443", true],
  ["http://[::1]:81/", "::1", true],
  ["http://[::1]:81/", "[::1]:81", true],
  ["http://localhost:81/", "localhost:82", false],
  ["http://app.localhost/", "localhost", false],
])("whether %s is let through by %s is %s", (url, entry, allowed) => {
  expect(isAllowedHost(new URL(url), [entry])).toBe(allowed);
});
