import { describe, expect, test } from "vitest";
import { eventsIn } from "@/lib/formats/reading";
import { triageLines } from "@/testing/logs";
import { readAll } from "@/testing/readings";

const timestamp = new Date("2026-03-01T10:00:00Z");
const read = async (...lines: string[]) => eventsIn(await readAll(lines.join("\n")));
const gin = (status: number) => `[GIN] 2026/03/01 - 10:00:00 | ${status} |   1.2ms |   10.0.0.1 | POST     "/api/pay"`;

describe("Gin", () => {
  test.each([gin(500), gin(500).replace(/ +/g, " "), gin(500).replace(" 500 ", "\u001B[97;41m 500 \u001B[0m")])(
    "reads %j as an access log",
    async (line) => {
      expect(await read(line)).toMatchObject([
        { timestamp, message: "POST /api/pay HTTP/1.1 500", tags: { client: "10.0.0.1", latency: "1.2ms" } },
      ]);
    },
  );

  test("a 500 is an error, apart from the 200s", async () => {
    const { issues } = await triageLines([gin(200), gin(500), gin(200)]);
    expect(issues).toMatchObject([
      { severity: "error", count: 1 },
      { severity: "info", count: 2 },
    ]);
  });
});

test.each([
  ["F", "fatal"],
  ["E", "error"],
  ["W", "warn"],
  ["I", "info"],
  ["D2", "debug"],
])("MongoDB's %s is %s", async (s, level) => {
  const record = { t: { $date: "2026-03-01T11:00:00.000+01:00" }, s, msg: "Stopped", attr: { error: "bad block" } };
  expect(await read(JSON.stringify(record))).toMatchObject([{ timestamp, level, message: "Stopped: bad block" }]);
});

test("a level may be padded", async () => {
  expect(await read('{"level":" WARN ","msg":"low"}')).toMatchObject([{ level: "warn", message: "low" }]);
});

describe("npm", () => {
  test.each([
    ["npm ERR! code ELIFECYCLE", "error"],
    ["npm error code E404", "error"],
    ["npm WARN deprecated left-pad@1.3.0: use padStart", "warn"],
    ["npm warn config production", "warn"],
  ])("%s is %s", async (message, level) => {
    expect(await read(message)).toMatchObject([{ format: "npm", level, message }]);
  });

  test("blank and indented lines go with the one above, and a container keeps its name", async () => {
    const lines = ["npm ERR! Found: a@1", "npm ERR!   peer a@2", "npm ERR!", "npm ERR! Fix the conflict"];
    expect(await read(...lines.map((line) => `api-1  | ${line}`))).toMatchObject([
      { service: "api", level: "error", message: expect.stringMatching(/Found: a@1\n +peer a@2$/) },
      { service: "api", level: "error", message: "npm ERR! Fix the conflict" },
    ]);
  });
});

describe("PHP", () => {
  test.each([
    ["", undefined],
    ["[01-Mar-2026 10:00:00 UTC] ", timestamp],
    ["[01-Mar-2026 11:00:00 Europe/Berlin] ", timestamp],
    ["[01-Mar-2026 10:00:00 No/Where] ", timestamp],
  ])("reads its lines after %j", async (prefix, timestamp) => {
    const warning = "PHP Warning:  Undefined variable $x in /a.php on line 2";
    const fatal = "PHP Fatal error:  Uncaught Exception: bad in /a.php:3";
    const stack = ["Stack trace:", "#0 /a.php(5): f()", "#1 {main}", "  thrown in /a.php on line 3"];
    const warned = { timestamp, level: "warn", service: undefined, message: warning };
    const crashed = {
      timestamp,
      level: "fatal",
      service: undefined,
      message: "Exception: bad",
      errorType: "Exception",
    };
    // With its stack, a crash is named by its exception.
    expect(await read(prefix + fatal)).toMatchObject([
      { timestamp, level: "fatal", service: undefined, message: fatal },
    ]);
    const crash = [prefix + fatal, ...stack];
    expect(await read(prefix + warning, ...crash, ...crash, prefix + warning)).toMatchObject([
      warned,
      crashed,
      crashed,
      warned,
    ]);
  });
});
