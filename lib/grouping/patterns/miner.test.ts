import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { OVERFLOW, PatternMiner } from "./miner";

function patternsOf(messages, miner = new PatternMiner()) {
  const ids = messages.map((message) => miner.add(message));
  return ids.map((id) => miner.textOf(id));
}
const filled = (template, ...values) => values.map((value) => template.replace("_", value));

describe("one statement is one pattern", () => {
  test.each([
    ["Timeout after <num> ms on <path>", ["Timeout after 3 ms on /a/b", "Timeout after 4100 ms on /c/d/e?x=1"]],
    ["No stock for [<num>]", filled("No stock for [_]", "1", "7, 8, 9")],
    ["Login refused for user <*>", filled("Login refused for user _", "alice", "bob", "testing", "ADMIN")],
    ["Cannot reach <*> today", filled("Cannot reach _ today", "10.0.0.7", "db.example.org", "localhost", "atlas")],
    ["<*> resolved to <ip>", filled("_ resolved to 10.0.0.1", "a.example.org", "web1", "shipping")],
    ["Wake lock held by <*>", filled("Wake lock held by _", "Quill", "Photo Bench", "mailpane", "Ledger Desk Pro")],
    ["Segment compacted in <*>", filled("Segment compacted in _", "3 ms", "2m30s", "7m 5s", "1.5 s (cached)")],
    ["Members are [<*>]", filled("Members are [_]", "heron, birch", "node7", "node7, heron, 10.0.0.1")],
    ["Peer is <ip> (<*>)", filled("Peer is 10.0.0.1 (_)", "", "a.example.org")],
    [
      'Saved "<text>" as a draft',
      filled('Saved "_" as a draft', "winter plan", "notes of may", "river", "my lost key"),
    ],
    ["Due <time>", filled("Due _", "Sun Jul 17 08:06:12 2005", "Mon, 30 Nov 2026 11:45:00 AM")],
    ["GET <path> HTTP/<num> 2xx", filled("GET /a/b HTTP/1.1 _", "200", "204")],
    ["Sent promo code <num>", filled("Sent promo code _", "12345", "777")],
    ["<*> opened via proxy", filled("_ opened via proxy", "10.0.0.7:80", "a.example.org:443", "printer:631")],
    ["Merging [<path>:level=<num>]", filled("Merging [_]", "/a/b:level=0", "/a/c:level=0, /a/d:level=1")],
    ["Commit async=<*>", filled("Commit async=_", "true", "false")],
    [
      "permit proto=<*> zone=<*> on wan",
      ["tcp zone=lan", "udp zone=lan", "tcp zone=dmz", "udp zone=dmz"].map((rest) => `permit proto=${rest} on wan`),
    ],
  ])("%s", (pattern, messages) => {
    expect(new Set(patternsOf(messages))).toEqual(new Set([pattern]));
    expect(new Set(patternsOf(messages.toReversed())).size).toBe(1);
  });
});

describe("what means something else stays apart", () => {
  test.each([
    [filled("Worker 7 of pool main _", "started", "stopped", "paused", "resumed", "crashed", "restarted")],
    [filled("Peer certificate is _", "expired", "revoked", "invalid", "malformed", "mismatched")],
    [filled("Gateway answered HTTP _ for order 7", "200", "401", "404", "500", "503")],
    [filled("GET /a/b _ 12ms", "200", "404", "503")],
    [filled("Insert failed with SQLSTATE _", "23505", "40001", "42P01", "P0001", "HY000")],
    [filled("Query failed: ERROR _ at line 1", "1062", "1213", "1205", "2006")],
    [filled("Query failed with _", "ORA-00942", "ORA-00060", "E11000", "ECONNRESET")],
    [filled("pymysql.err.OperationalError: (_, 'on the server')", "1205", "1213", "2006")],
    [filled("Msg _, Level 13, State 1", "1205", "547")],
    [filled("Call failed code=_", "14", "5")],
    [filled("Worker 3 was ended by signal _", "9", "11")],
    [filled("Cannot connect to _ after 3 tries", "redis", "smtp", "kafka", "postgres")],
    [["x, y", "=1+1"]],
    [filled("Job 7 exited with code _", "1", "2", "137")],
    [filled("Sync failed: _ in batch 3", "java.io.IOException", "TimeoutError", "KeyError", "ValueError")],
    [filled("Failed to _ the lease of node 3", "renew", "parse", "store", "fetch", "check")],
    [filled("Task 3 went from NEW to _", "ASSIGNED", "QUEUED", "SCHEDULED", "PLACED")],
    [filled("View _ id=7", "onLayout", "onMeasure", "onScroll", "onTouch", "onFocus")],
    [filled("Check ended, success=_", "true", "false")],
    [
      filled(
        'Charge failed err="_"',
        "context deadline exceeded",
        "key is revoked",
        "card was refused",
        "no such card",
      ),
    ],
    [["Failed password for bob from 10.0.0.1", "Failed password for invalid user bob from 10.0.0.1"]],
    [["<text>", "anything else"]],
  ])("%j", (messages) => {
    expect(new Set(patternsOf(messages)).size).toBe(messages.length);
  });

  test("a constant in the place of a value", () => {
    const patterns = patternsOf(filled("reply a.example.org is _", "10.0.0.1", "b.example.org", "NXDOMAIN"));
    expect(patterns).toEqual(filled("reply a.example.org is _", "<*>", "<*>", "NXDOMAIN"));
  });

  test("even once the place has become a slot", () => {
    const patterns = patternsOf(
      filled("Found backup _ on disk", "small", "large", "huge", "tiny", "corrupt", "missing"),
    );
    expect([...new Set(patterns)]).toEqual(filled("Found backup _ on disk", "<*>", "corrupt", "missing"));
  });
});

test("when patterns merge, the oldest keeps its id and the others lead to it", () => {
  const miner = new PatternMiner();
  const ids = filled("Cannot load _ from disk", "cart", "index", "theme").map((message) => miner.add(message));
  expect(ids).toEqual([1, 2, 3]);
  miner.takeChanges();
  expect(miner.add("Cannot load font from disk")).toBe(1);
  const text = "Cannot load <*> from disk";
  expect(miner.takeChanges()).toEqual([
    { id: 1, text },
    { id: 2, text, mergedInto: 1 },
    { id: 3, text, mergedInto: 1 },
  ]);
});

test("a message that differs only in its blanks changes nothing", () => {
  const miner = new PatternMiner();
  miner.add("speaker on: loud");
  miner.takeChanges();
  expect([miner.add("speaker on:loud"), miner.takeChanges()]).toEqual([1, []]);
});

test("past the limit, lines go to one visible pattern, and failures still get their own", () => {
  const miner = new PatternMiner(10);
  const patterns = patternsOf(
    [..."abcdefghijkl"].map((letter) => letter.repeat(3)),
    miner,
  );
  expect(patterns.slice(7)).toEqual(["hhh", ...Array(4).fill(OVERFLOW.text)]);
  expect(miner.textOf(miner.add("disk full", true))).toBe("disk full");
  expect(patternsOf(["aaa"], miner)).toEqual(["aaa"]);
});

const WORDS = [
  "user",
  "Ann",
  "Lee",
  "bob",
  "failed",
  "job",
  "7",
  "a.b",
  "x=",
  ",",
  '"',
  "(",
  ")",
  "of",
  "<*>",
  "<text>",
  "ms",
];
const message = fc.array(fc.constantFrom(...WORDS), { maxLength: 7 }).map((words) => words.join(" "));

test("a miner that is stored and loaded after every message ends as one that never was", () => {
  fc.assert(
    fc.property(fc.array(message, { maxLength: 60, size: "max" }), (messages) => {
      const stored = new Map();
      const load = () => {
        const miner = new PatternMiner();
        miner.apply([...stored.values()]);
        return miner;
      };
      const ids = messages.map((text) => {
        const miner = load();
        const id = miner.add(text);
        for (const change of miner.takeChanges()) stored.set(change.id, change);
        return id;
      });
      const last = load();
      expect(ids.map((id) => last.textOf(id))).toEqual(patternsOf(messages));
    }),
    { seed: 3, numRuns: 150 },
  );
});

test("no message makes it throw, or gives a pattern that cannot be stored", () => {
  const miner = new PatternMiner();
  const long = fc.tuple(fc.string({ maxLength: 4 }), fc.nat(5000)).map(([piece, times]) => piece.repeat(times));
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: "binary" }), long, message), (text) => {
      expect(miner.textOf(miner.add(text)).isWellFormed()).toBe(true);
    }),
    { seed: 3, numRuns: 2000 },
  );
});
