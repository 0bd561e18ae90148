import { describe, expect, test } from "vitest";
import { createClock } from "../../time/clock";
import { headerSchema } from "./header";
import { HeaderReader } from "./header-reader";

const MESSAGES = [
  "Order 1042 placed",
  "Cache warmed in 12 ms",
  "Payment failed: card declined",
  "Retrying upload - attempt 2",
  "User alice signed in",
  "Queue is 80% full",
  "Error rate back to normal",
  "Snapshot written to /var/lib/shop",
  "Lease renewed, 30 s left",
  "Worker stopped",
  "Index rebuilt at 10:00:00",
  "Mail sent",
];
const LEVELS = ["INFO", "WARN", "ERROR"];
const NAMES = ["cart", "billing", "search"];
const clock = createClock({ now: new Date("2026-03-21T16:00:00Z") });
const sampleOf = (layout) => MESSAGES.map((message, n) => layout(LEVELS[n % 3], NAMES[n % 3], n) + message);
const read = (lines, reader = new HeaderReader()) => reader.read(lines, clock);
const title = (word) => word[0] + word.slice(1).toLowerCase();

describe("a header that no format knows is cut off, and its columns are named", () => {
  test.each([
    ["brackets", (level, name) => `[2026-03-21 14:05:09] [${level}] [${name}] `, true, true],
    ["a name before a colon", (level, name) => `2026/03/21 14:05:09 ${level} ${name}: `, true, true],
    ["a name before a dash", (level, name) => `21.03.2026 14:05:09 ${level.toLowerCase()} ${name} - `, true, true],
    ["a bare name", (level, name) => `2026-03-21T14:05:09Z ${level} ${name} `, true, true],
    ["padding", (level, name) => `2026-03-21 14:05:09, ${title(level).padEnd(9)}${name.padEnd(10)}`, true, true],
    ["bars", (level, name, n) => `20260321-14:05:09|${4000 + n}|${name}|${level}|`, true, true],
    ["tabs", (level, name) => `3/21/2026\t2:05:09 PM\t${name}\t${title(level)}\t`, true, true],
    ["semicolons", (level, name, n) => `21.03.2026;14:05:09;${name};call.c:${n};${title(level)};`, true, true],
    ["ids and a letter", (level, name, n) => `03-21 14:05:09.000  17${n}  2395 ${level[0]} ${name}: `, true, true],
    ["one bracket for all", (level, name) => `[2026-03-21T14:05:09Z ${level} ${name}] `, true, true],
    ["a level and a worker in the time's bracket", (level) => `[2026-03-21 14:05:09: ${level}/Worker-1] `, true, false],
    ["a bare clock", (level) => `[14:05:09 ${level}] `, true, false],
    ["a channel", (level) => `[2026-03-21 14:05:09] production.${level}: `, true, false],
    ["columns before the time", (_, __, n) => `${9000 + n} rack-${n} 1774101909 ${n % 2} `, false, false],
    ["a late level", (level, _, n) => `1774101909 n${n} CORE DISK ${level} `, true, false],
    ["a host and a tag", (_, name, n) => `2026 Mar 21 14:05:09 atlas ${name}${n % 2 ? "[7]" : ""}: `, false, true],
    ["a name of several words", (_, name, n) => `[03.21 14:05:09] ${name}${n % 4 ? "" : " (32 bit)"} - `, false, false],
    [
      "a column that comes and goes",
      (level, _, n) => `260321140509 ${n % 2 ? "rq=7 as ann " : ""}[${level}] `,
      true,
      false,
    ],
  ])("%s", (_, layout, hasLevel, hasService) => {
    const fields = read(sampleOf(layout));
    expect(fields.map(({ message }) => message.trim())).toEqual(MESSAGES);
    expect(fields[1].timestamp.toISOString()).toBe("2026-03-21T14:05:09.000Z");
    if (hasLevel) expect(fields.slice(0, 3).map(({ level }) => level)).toEqual(["info", "warn", "error"]);
    if (hasService) expect(fields.slice(0, 3).map(({ service }) => service)).toEqual(NAMES);
  });
});

test("host, process id, thread, logger and trace become fields", () => {
  const trace = "0af7651916cd43dd8448eb211c80319c";
  const [first] = read(
    sampleOf((level, _, n) => `2026-03-21 14:05:09 web1 77 ${level} [pool-${n}] [${trace}] shop.cart.api: `),
  );
  expect(first).toMatchObject({
    service: "shop",
    traceId: trace,
    attributes: { host: "web1", pid: "77", thread: "pool-0", logger: "shop.cart.api" },
  });
});

test.each([
  "Connection to db failed: no route",
  "TypeError: x is undefined",
  "Task 5512 raised an exception",
  "Disk error on sda",
  "[FAILED] mount of /srv",
  "ERROR IN SYNC",
  "Timeout - giving up",
])("a log of one message keeps all of it: %s", (message) => {
  for (const count of [1, 50]) {
    expect(read(Array(count).fill(`2026-03-21T14:05:09Z ERROR ${message}`)).at(-1).message).toBe(message);
  }
});

test("a line without the usual columns loses no words to them", () => {
  const lines = [...sampleOf((level, _, n) => `14:05:09 n${n} CORE ${level} `), "14:05:09 disk is full"];
  expect(read(lines).at(-1).message).toBe("disk is full");
});

test("a level of a server's own is no service", () => {
  const [note] = read(sampleOf((_, __, n) => `2026-03-21T14:05:09Z ${n} [${n % 3 ? "Warning" : "Note"}] [Repl] `));
  expect(note).toMatchObject({ level: "info", service: "Repl" });
});

test("a column that says what happened stays in the message", () => {
  for (const values of [
    ["200", "404", "500"],
    ["OK", "FAILED", "SKIPPED"],
  ]) {
    const fields = read(sampleOf((level, _, n) => `2026-03-21 14:05:09|${level}|${values[n % 3]}|`));
    expect(fields[1].message).toBe(`${values[1]}|${MESSAGES[1]}`);
  }
});

test("a line that nearly fits a header of many columns does not stall it", () => {
  const lines = sampleOf((level, _, n) => `2026-03-21 14:05:09 n${n} r1 c1 u1 x1 y1 ${level} `);
  const numbers = Array.from({ length: 5000 }, (_, n) => n).join(",");
  expect(read([...lines, `2026-03-21 14:05:09 ${numbers}`]).at(-1).message).toBe(numbers);
});

test("a time within a sentence is no header", () => {
  expect(read(MESSAGES.map((message) => `Backup finished at 2026-03-21 14:05:09 with ${message}`))).toEqual(
    MESSAGES.map(() => undefined),
  );
});

test("one date past the twelfth shows that the day comes first", () => {
  const [early] = read(["02/03/2026 10:00:00 INFO ready", "21/03/2026 10:00:00 INFO ready"]);
  expect(early.timestamp.toISOString()).toBe("2026-03-02T10:00:00.000Z");
});

test("a stored header reads a single line as the sample was read, and leaves other layouts alone", () => {
  const first = new HeaderReader();
  read(
    sampleOf((level, name) => `2026-03-21T14:05:09Z ${level} ${name} `),
    first,
  );
  const later = new HeaderReader(JSON.parse(JSON.stringify(first.headers)).map((header) => headerSchema.parse(header)));
  const lines = ["2026-03-21T15:00:00Z WARN mailer Relay is slow", "2026-03-21T15:00:00Z WARN [db] disk is full"];
  expect(read(lines, later)).toMatchObject([
    { service: "mailer", message: "Relay is slow" },
    { service: "db", message: "disk is full" },
  ]);
  expect(read(lines)[0].message).toBe("mailer Relay is slow");
});
