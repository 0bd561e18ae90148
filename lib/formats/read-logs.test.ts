import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { compileRules } from "@/lib/rules/compile";
import { rulesSchema } from "@/lib/rules/schema";
import { jsonLines, sentryEvent } from "@/testing/events";
import { readAll } from "@/testing/readings";
import { PAUSE, QUIET } from "./bytes";
import { compileTemplate } from "./logs/templates/template";
import { readEvents } from "./read-events";

const TRACEBACK = [
  "Traceback (most recent call last):",
  '  File "billing/run.py", line 8, in send',
  "    total = lines[0]",
  "IndexError: list index out of range",
];
const MIXED = [
  "2026-03-01T10:00:00Z ERROR [payment-api] timeout after 3000 ms for café trace_id=9a1f03c7be5d4428",
  '{"time":"2026-03-01T11:00:06+01:00","level":"warn","service":"search","msg":"retry 2 of 5","shard":3}',
  'ts=2026-03-01T10:00:07Z level=info service=cart msg="cart saved" items=3',
  "2026-03-01 10:00:08,120 - billing - ERROR - invoice failed",
  ...TRACEBACK,
  "<11>1 2026-03-01T10:00:09Z web1 mailer 77 - - connection refused by relay",
  "~~ nothing understands this ~~",
];
const clean = `${MIXED.join("\n")}\n`;
const eventsOf = async (...args) => (await readAll(...args)).map(({ event }) => event);
const outline = ({ level, service, message, exceptions }) => [
  level,
  service,
  message,
  ...exceptions.map(({ frames }) => frames[0].function),
];

test("each line of a mixed file is read in its own format", async () => {
  const readings = await readAll(clean);
  expect(
    readings.map(({ line, event }) => [
      line,
      event.format,
      event.timestamp?.toISOString().slice(17),
      ...outline(event),
    ]),
  ).toEqual([
    [1, "learned", "00.000Z", "error", "payment-api", MIXED[0].slice(41)],
    [2, "json", "06.000Z", "warn", "search", "retry 2 of 5"],
    [3, "logfmt", "07.000Z", "info", "cart", "cart saved"],
    [4, "python", "08.120Z", "error", "billing", "invoice failed", "send"],
    [9, "syslog", "09.000Z", "error", "mailer", "connection refused by relay"],
    [10, undefined, undefined, undefined, undefined, MIXED[9]],
  ]);
  const events = readings.map(({ event }) => event);
  expect(events[0].traceId).toBe("9a1f03c7be5d4428");
  expect(events[1].tags).toEqual({ shard: "3" });
  expect(events[5].nearTime).toEqual(events[4].timestamp);
  expect(events.map(({ raw }) => raw)).toEqual([...MIXED.slice(0, 3), MIXED.slice(3, 8).join("\n"), ...MIXED.slice(8)]);
});

test.each(
  Object.entries({
    "a byte-order mark": `\uFEFF${clean}`,
    "UTF-16": iconv.encode(clean, "utf-16le", { addBOM: true }),
    "UTF-16 big-endian, unmarked": iconv.encode(clean, "utf-16be"),
    "Latin-1": iconv.encode(clean, "latin1"),
    CRLF: clean.replaceAll("\n", "\r\n"),
    "bare CR": clean.replaceAll("\n", "\r"),
    "blank lines": `\n${clean.replaceAll("\n", "\n \n")}`,
    "no last line break": clean.trimEnd(),
    "colour codes": clean.replaceAll("ERROR", "\u001B[1;31mERROR\u001B[0m\u001B[K"),
    gzip: gzipSync(clean),
    "a hole of zeros": "\0".repeat(5000) + clean,
    "an array of its lines": JSON.stringify(MIXED, null, 2),
  }),
)("%s gives the events and ids of a clean file", async (_, content) => {
  const expected = await eventsOf(clean);
  expect(await eventsOf(content)).toEqual(expected);
  expect(await eventsOf(content, {}, [1])).toEqual(expected);
});

describe("a stack is joined when each line has a wrapper of its own", () => {
  const time = "2026-03-01T10:00:08.120000000Z";
  const lines = [MIXED[3], ...TRACEBACK, "", MIXED[2]];
  test.each(
    Object.entries({
      Docker: (line) => JSON.stringify({ log: `${line}\n`, stream: "stderr", time }),
      CRI: (line) => `${time} stderr F ${line}`,
      "CRI, cut in two": (line) => `${time} stderr P ${line.slice(0, 9)}\n${time} stderr F ${line.slice(9)}`,
      "Docker, cut in two": (line) =>
        jsonLines([line.slice(0, 9), `${line.slice(9)}\n`].map((log) => ({ log, stream: "stderr", time }))).trim(),
      Compose: (line) => `web-1  | ${line}`,
      "kubectl --timestamps": (line) => `${time} ${line}`,
      syslog: (line) => `Mar  1 10:00:08 web1 gunicorn[7]: ${line}`,
    }),
  )("%s", async (_, wrap) => {
    expect((await eventsOf(lines.map(wrap).join("\n"))).map(outline)).toEqual([
      ["error", "billing", "invoice failed", "send"],
      ["info", "cart", "cart saved"],
    ]);
  });
});

test("a crash without a header is an error of its own, named by its exception", async () => {
  const [, crash] = await eventsOf([MIXED[2], ...TRACEBACK].join("\n"));
  expect(outline(crash)).toEqual(["error", undefined, "IndexError: list index out of range", "send"]);
  expect(crash.format).toBe("stack");
});

test("PostgreSQL's details stay with their error", async () => {
  const lines = [
    "ERROR:  deadlock detected",
    "DETAIL:  Process 7 waits",
    "STATEMENT:  UPDATE carts",
    "LOG:  checkpoint",
  ];
  const events = await eventsOf(lines.map((line) => `2026-03-01 10:00:00.000 UTC [7] ${line}`).join("\n"));
  expect(events.map(({ raw }) => raw.split("\n").length)).toEqual([3, 1]);
});

test("a table's header and empty rows are no records, and a cell may hold a stack", async () => {
  const csv = `Time;Level;Service;Message\r\n2026-03-01 10:00:00;ERROR;billing;"failed\n${TRACEBACK.join("\n").replaceAll('"', '""')}"\r\n;;;\r\n2026-03-01 10:00:01;INFO;cart;saved\r\n`;
  expect((await readAll(csv)).map(({ line, event }) => [line, ...outline(event)])).toEqual([
    [2, "error", "billing", "failed", "send"],
    [8, "info", "cart", "saved"],
  ]);
});

test("one date past the twelfth shows how a table's other dates are meant", async () => {
  const [early] = await eventsOf("time,message\n02/03/2026 10:00,early\n21/03/2026 10:00,late");
  expect(early.timestamp.toISOString()).toBe("2026-03-02T10:00:00.000Z");
});

test("a JSON line may end in a comma", async () => {
  expect(await eventsOf(`${MIXED[1]},`)).toMatchObject([{ message: "retry 2 of 5" }]);
});

test("an error report among log lines is an error, and a log line with a field of a report is a log line", async () => {
  const logged = {
    level: "error",
    message: "login failed",
    event_id: 4625,
    error_type: "Auth",
    timestamp: "2026-03-01",
  };
  const events = await eventsOf(clean + jsonLines([sentryEvent("KeyError", "sku", ["lookup"]), logged, logged]));
  expect(events.slice(-3).map(({ kind }) => kind)).toEqual(["error", "log", "log"]);
});

test("a user's template goes before every other format", async () => {
  const templates = [compileTemplate("~~ {service} {message} ~~")];
  expect(outline((await eventsOf(clean, { templates })).at(-1))).toEqual([undefined, "nothing", "understands this"]);
});

test("an over-long line is cut between characters, and the next is whole", async () => {
  const readings = await readAll(`ERROR x${"é".repeat(LIMITS.logLineBytes)}\nINFO next\n`);
  expect(readings.map(({ cut, guessedEncoding }) => [cut, guessedEncoding])).toEqual([
    [true, false],
    [false, false],
  ]);
  expect(Buffer.byteLength(readings[0].event.raw)).toBe(LIMITS.logLineBytes - 1);
  expect(readings[1].event.message).toBe("next");
});

test.each([
  ["a binary file", Buffer.from("\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0", "latin1")],
  ["a binary file", Buffer.alloc(2000)],
  ["compressed with zstd", Buffer.from("28b52ffd0458", "hex")],
])("what is no text says so: %s", async (reason, content) => {
  expect(await readAll(content)).toMatchObject([{ reason: expect.stringContaining(reason) }]);
});

test("a record keeps its id as the file grows, and equal lines have different ones", async () => {
  const idsOf = async (content, source) => (await eventsOf(content, { source })).map(({ id }) => id);
  const [before, after] = [await idsOf(clean, "a"), await idsOf(clean + clean, "a")];
  expect(after.slice(0, 6)).toEqual(before);
  expect(new Set([...after, ...(await idsOf(clean, "b"))]).size).toBe(18);
});

test("an id says nothing of a secret, and a pipe's line without a time is always new", async () => {
  const { reading } = compileRules(rulesSchema.parse({}));
  const idsOf = async (line, options) => (await eventsOf(line, { ...reading, ...options })).map(({ id }) => id);
  for (const line of ["INFO password=4821", '{"error_type": "E", "error_message": "", "password": "4821"}']) {
    expect(await idsOf(line)).toEqual(await idsOf(line.replace("4821", "7000")));
  }
  expect(await idsOf("backup failed", { isPipe: true })).not.toEqual(await idsOf("backup failed", { isPipe: true }));
  expect(await idsOf(clean, { isPipe: true })).toEqual(await idsOf(clean, { isPipe: true }));
});

test("a fault in JSON is named without quoting the text", async () => {
  expect(await readAll('[{"error_type":"E","password":hunter2x}]')).toMatchObject([
    { reason: "not valid JSON (Unexpected token 'h')" },
  ]);
});

test.each([
  ["its settings", JSON.stringify(Object.fromEntries(Array.from({ length: 90 }, (_, n) => [`key${n}`, n])), null, 2)],
  ["a Python dict", "{'level': 'error', 'event': 'boom'}"],
  ["a line and a run of zeros", `started\n${"\0".repeat(99)}`],
  ["records that share an event_id", '{"event_id":1001,"message":"a"}\n{"event_id":"login","message":"b"}'],
])("a log that opens with %s is a log", async (_, opening) => {
  expect(new Set((await readAll(`${opening}\n${clean}`)).map(({ event }) => event?.kind))).toEqual(new Set(["log"]));
});

test("in a followed file, a pause keeps the last record open, and a silent stream holds up no other", async () => {
  const lines = (from, to) => Buffer.from(`${MIXED.slice(from, to).join("\n")}\n`);
  const slowly = [5, 6, 7, 0, 0].flatMap((index) => [lines(index, index + 1), PAUSE]);
  const chunks = [lines(0, 5), PAUSE, ...slowly, QUIET, lines(8, 9)];
  const batches = await Array.fromAsync(readEvents(chunks, { fileName: "" }));
  expect(batches.map((batch) => batch.map(({ line }) => line))).toEqual([[1], [2, 3], [4, 9, 10], [11]]);
});

describe("any input", () => {
  const PIECES = [
    ...MIXED,
    "",
    "\tat shop.Cart.add(Cart.java:7)",
    "java.io.IOException: gone",
    "Caused by: java.io.EOFException",
    "panic: boom",
    "2026-03-01T10:00:08.120000000Z stdout P begun ",
    "2026-03-01T10:00:08.120000000Z stdout F ",
    "2026-03-01T10:00:08.120000000Z stderr F   at f (/a.js:1:2)",
    "Mar  1 10:00:08 web1 cron[7]: ran",
    '{"msg":"cut sho',
    "2026-03-01 10:00:00.000 UTC [7] DETAIL:  more",
  ];
  const line = fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...PIECES) }, fc.string({ unit: "grapheme" }));
  const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });

  async function holds(lines, chunkSizes) {
    const content = [MIXED[0], ...lines].join("\n");
    const readings = await readAll(content, {}, chunkSizes);
    const kept = readings.flatMap(({ event }) => event.raw.split("\n"));
    expect(kept.sort()).toEqual(
      content
        .split("\n")
        .filter((text) => text.trim())
        .sort(),
    );
    expect(new Set(readings.map(({ event }) => event.id)).size).toBe(readings.length);
    expect(readings.map(({ line }) => line)).toEqual(readings.map(({ line }) => line).sort((a, b) => a - b));
    expect(readings).toEqual(await readAll(content));
  }

  test("has every line in exactly one record, in order, however it is cut into chunks", async () => {
    await fc.assert(fc.asyncProperty(fc.array(line, { maxLength: 60, size: "max" }), sizes, holds), {
      seed: 3,
      numRuns: 300,
    });
  });

  test("does so across the blocks in which it is read", async () => {
    await holds(fc.sample(line, { seed: 3, numRuns: 9000 }), [4099, 17]);
  });

  test("is read to its end without a throw", async () => {
    const UNITS = [
      "[",
      "] ",
      "1",
      "1:",
      " ",
      "\t",
      '"',
      "a=",
      "{",
      "(",
      "|",
      "- ",
      "a.",
      "10:00:00 ",
      "INFO ",
      ",",
      "\\",
      "at ",
    ];
    const run = fc.tuple(
      fc.constantFrom("", ...PIECES),
      fc.array(fc.constantFrom(...UNITS), { maxLength: 3 }),
      fc.nat(20_000),
    );
    const hostile = run.map(([start, units, times]) => start + units.join("").repeat(times));
    const content = fc.oneof(
      fc.uint8Array({ size: "medium" }),
      fc.array(fc.oneof(hostile, line, fc.json())).map((lines) => lines.join("\n")),
    );
    await fc.assert(
      fc.asyncProperty(content, async (bytes) => {
        for (const reading of await readAll(bytes)) expect(reading.reason ?? reading.event.raw).not.toBe("");
      }),
      { seed: 3, numRuns: 300 },
    );
  });
});
