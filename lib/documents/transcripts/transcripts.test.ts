import { expect, test } from "vitest";
import { readDocument } from "../read";

async function turnsIn(text: string) {
  const { sections } = await readDocument(text, { name: "call.txt" });
  return sections.map(({ speaker, time, markdown }) => [speaker, time, markdown]);
}

const cue = (time: string, text: string) => `${time},000 --> ${time},900\n${text}\n\n`;

test.each([
  "[00:01:05] On-call engineer: It is down.\n[01:02:33] Lead: Since when?",
  "On-call engineer (1:05): It is down.\nLead (1:02:33): Since when?",
  "00:01:05 On-call engineer: It is down.\n\n01:02:33.250 Lead: Since when?",
  "On-call engineer   1:05\nIt is down.\n\nLead   1:02:33\nSince when?",
  "[On-call engineer] 00:01:05\nIt is down.\n\n[Lead] 01:02:33\nSince when?",
  "00:01:05\n\nOn-call engineer: It is down.\n\n01:02:33\n\n**Lead:** Since when?",
  `1\n${cue("00:01:05", "On-call engineer: It is")}2\n${cue("00:01:07", "<i>down.</i>")}3\n${cue("01:02:33", "Lead: Since when?")}`,
  "1\n00:01:05,000 --> 00:01:05,000\nOn-call engineer: It is down.\n2\n01:02:33,000 --> 01:02:34,000\nLead: Since when?",
  `WEBVTT\n\nNOTE exported\n\nSTYLE\n::cue { color: red }\n\na1/7-0\n0:1:5.3 --> 0:1:6.0\n<v On-call engineer>It is</v>\n
a1/7-1\n01:06.000 --> 01:07.000 align:start\n<v.loud On-call engineer>down.</v>\n\n01:02:33.000 --> 01:02:34.000\n<v Lead>Since when?`,
])("speakers and times are kept (%#)", async (text) => {
  expect(await turnsIn(text)).toEqual([
    ["On-call engineer", "1:05", "It is down."],
    ["Lead", "1:02:33", "Since when?"],
  ]);
});

test("a turn goes on over lines, also those with a colon", async () => {
  const text =
    "Date: 4 March\n\nLead: What broke?\nEngineer: The pool.\nThe error was: ERR_POOL_42 *twice*.\nLead: Fix it.";
  expect(await turnsIn(text)).toEqual([
    [undefined, undefined, "Date: 4 March"],
    ["Lead", undefined, "What broke?"],
    ["Engineer", undefined, "The pool.  \nThe error was: ERR_POOL_42 \\*twice\\*."],
    ["Lead", undefined, "Fix it."],
  ]);
});

test("cues without speakers are gathered by the half minute", async () => {
  const text = cue("00:00:01", "One &amp; two.") + cue("00:00:20", "Look: a < b.") + cue("00:00:35", "Three.");
  expect(await turnsIn(text)).toEqual([
    [undefined, "0:01", "One \\& two. Look: a \\< b."],
    [undefined, "0:35", "Three."],
  ]);
});

test("a long speech cites a time near its words", async () => {
  const text = ["00:00:00", "00:01:00", "00:02:10"].map((time) => cue(time, "Lead: More.")).join("");
  expect((await turnsIn(text)).map(([, time]) => time)).toEqual(["0:00", "2:10"]);
});

test("captions that roll say each line once", async () => {
  const cues =
    cue("00:00:01", " \nthe<00:00:01.500><c> pool</c>") +
    cue("00:00:02", "the pool\n ") +
    cue("00:00:03", "the pool\nis full");
  expect(await turnsIn(`WEBVTT\nKind: captions\n\n${cues}`)).toEqual([[undefined, "0:01", "the pool is full"]]);
});

test("a cue with a broken time is noted", async () => {
  const { notes } = await readDocument(cue("00:00:01", "One.") + cue("00:0x:02", "Two."));
  expect(notes).toEqual(["Left out 1 caption whose time could not be read."]);
});
