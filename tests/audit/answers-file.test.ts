import fc from "fast-check";
import { expect, test } from "vitest";
import { commentsOf, postedIn } from "../../src/analysis/audit/answers-comment.ts";
import { withoutSeen, withSeen } from "../../src/analysis/audit/bind-answers.ts";
import { keyOf, mergeAnswers } from "../../src/analysis/audit/merge-answers.ts";
import { NO_ANSWERS } from "../../src/model/answers.ts";
import { parseAnswers } from "../../src/model/parse-answers.ts";
import { answersOf, OWN } from "./support.ts";

const ID = "A11Y-1a2b3c4d";
const scannedAt = "2027-01-15T06:00:00.000Z";

test.each(
  [
    ["", "answers.json is empty"],
    ['{"answers": [\n{]}', "not valid JSON at line 2"],
    ["[]", "The whole file is []"],
    ['{"version": 2}', "has version 2, and this a11y-quorum reads up to version 1"],
    [`{"answers": [{"id": "${ID}", "verdict": "yes"}]}`, 'answers[0].verdict is "yes"'],
    [`{"answers": [{"id": "${ID}", "verdikt": "fails"}]}`, "Did you mean verdict?"],
    ['{"answers": [{"verdict": "fails"}]}', "exactly one of id and criterion"],
    ['{"answers": [{"criterion": "9.9.9", "verdict": "fails"}]}', "such as 1.2.4"],
    [
      JSON.stringify({ findings: [{ ...OWN, url: "javascript:alert(1)" }] }),
      "an http or https address",
    ],
    [JSON.stringify({ answers: Array(500).fill({}) }), "And 480 more."],
    [" ".repeat(20_000_001), "larger than 20 MB"],
  ].map(([text, message]) => ({ text, message })),
)("a damaged file is refused: $message", ({ text, message }) => {
  expect(() => parseAnswers(text, "answers.json")).toThrow(message);
});

test("merging keeps both people's work, and both sides of a clash", () => {
  const mine = answersOf(
    [
      { id: ID, verdict: "fails" },
      { criterion: "1.3.3", verdict: "passes" },
    ],
    [OWN],
  );
  const theirs = answersOf(
    [
      { id: ID, verdict: "passes" },
      { criterion: "1.3.3", verdict: "passes" },
    ],
    [OWN],
  );
  expect(mergeAnswers(mine, theirs)).toEqual({
    ...mine,
    answers: [...mine.answers, theirs.answers[0]],
  });
});

test("an answer goes only when someone who has seen it withdraws it", () => {
  const before = answersOf([{ id: ID, verdict: "fails", by: "Web team" }]);
  const after = {
    ...answersOf([{ id: ID, verdict: "passes" }]),
    withdrawn: before.answers.map(keyOf),
  };
  expect(mergeAnswers(before, after)).toEqual(after);
});

test("a comment leaves out what was seen only where its report can tell that", () => {
  const subjects = ["a.1", "b.1"].map((seen) => ({ ids: [ID], seen }));
  const seeing = (...seen: string[]) => answersOf([{ id: ID, verdict: "passes", seen }]);
  const short = withoutSeen(seeing("a.1", "b.1"), subjects);
  expect(short.answers[0]).not.toHaveProperty("seen");
  expect(withSeen(short, [{ subjects, answers: [] }])).toEqual(seeing("a.1", "b.1"));
  expect(withoutSeen(seeing("a.1"), subjects)).toEqual(seeing("a.1"));
});

test("comments carry any notes whole, within GitHub's limit", () => {
  const piece = fc.constantFrom(
    "```",
    "\n",
    ',{"',
    ",{",
    "@town",
    "-->",
    "\\",
    "é",
    "x".repeat(900),
  );
  const note = fc.array(piece, { minLength: 1, maxLength: 10 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.uniqueArray(note, { minLength: 1, maxLength: 150, size: "max" }), (notes) => {
      const answers = answersOf(notes.map((each) => ({ id: ID, verdict: "fails", note: each })));
      const comments = commentsOf({ scannedAt, answers });
      for (const comment of comments) {
        expect(comment.length).toBeLessThan(65_536);
        expect(comment.match(/^\s*```/gm)).toHaveLength(2);
      }
      const posted = comments.map(
        (each) => postedIn(each.replaceAll("\n", "\r\n"))?.answers ?? NO_ANSWERS,
      );
      expect(posted.reduce(mergeAnswers, NO_ANSWERS)).toEqual(answers);
    }),
    { numRuns: 25 },
  );
});

test("a quoted comment is none, and one that is cut short is refused", () => {
  const [comment] = commentsOf({ scannedAt, answers: answersOf([], [OWN]) });
  expect(postedIn(comment.replace(/^/gm, "> "))).toBeUndefined();
  expect(() => postedIn(comment.slice(0, -20))).toThrow("not whole");
});
