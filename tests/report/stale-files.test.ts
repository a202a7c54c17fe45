import { createHash } from "node:crypto";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeReport } from "../../src/report/formats.ts";
import { workspace } from "../support/command.ts";
import { largeReport, sampleReport } from "../support/sample-report.ts";

const STALE_PICTURE = `pictures/${createHash("sha256").update("AQID").digest("hex").slice(0, 16)}.webp`;
const LARGE = largeReport({ pages: 50, findings: 5000, patterns: 10 });

test("a report removes our stale files, and none of the user's", async () => {
  const theirs = ["report-data/notes.txt", "report-data/99.js", "pictures/0123456789abcdef.webp"];
  const here = workspace(Object.fromEntries(theirs.map((name) => [name, "mine"])));
  await writeReport(LARGE, {}, here.folder);
  here.write(STALE_PICTURE, Buffer.from("AQID", "base64"));
  expect(existsSync(join(here.folder, "report-data/index.js"))).toBe(true);
  await writeReport(sampleReport(), {}, here.folder);
  const left = ["report-data", "pictures"].flatMap((folder) =>
    readdirSync(join(here.folder, folder)).map((name) => `${folder}/${name}`),
  );
  expect(left.sort()).toEqual(theirs.sort());
});

test("a data file does not replace a file of the user's", async () => {
  const here = workspace({ "report-data/index.js": "mine" });
  await expect(writeReport(LARGE, {}, here.folder)).rejects.toThrow(/index.js.*did not write/);
  expect(here.read("report-data/index.js")).toBe("mine");
});

test.runIf(existsSync("/dev/full"))("a full disk is named as the cause", async () => {
  const { folder } = workspace();
  symlinkSync("/dev/full", join(folder, "report.csv"));
  await expect(writeReport(sampleReport(), {}, folder)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(/report.csv: the disk is full/),
  });
});
