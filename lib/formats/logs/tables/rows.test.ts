import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { eventsIn } from "@/lib/formats/reading";
import { readAll } from "@/testing/readings";

const ISO = "2026-03-01T10:00:00Z";
const read = async (lines: string[], sizes?: number[]) => eventsIn(await readAll(lines.join("\n"), {}, sizes));

describe("a table's header", () => {
  test.each([
    "ERROR: required columns: id, date, message",
    "ERROR missing columns id, date, message",
    "id, date, message",
  ])("is not %j above a log", async (first) => {
    expect(await read([first, "2026-03-01 10:00:00,123 ERROR db down, giving up"])).toMatchObject([
      { raw: first },
      { level: "error", message: "db down, giving up", timestamp: new Date("2026-03-01T10:00:00.123Z") },
    ]);
  });

  test("is not a sentence with nothing below it", async () => {
    expect(await read(["ERROR: required columns: id, date, message"])).toHaveLength(1);
  });

  test.each([
    ["time,message", "46082.41,saved"],
    ["level,message", "Hinweis,saved"],
    ["service,message", "cart,saved"],
  ])("is %j above %j, which has no time or level that we can read", async (...lines) => {
    expect(await read(lines)).toMatchObject([{ format: "csv", message: "saved" }]);
  });
});

describe("a table's rows", () => {
  test("an unclosed quote takes no other row with it", async () => {
    const rows = [`${ISO},ERROR,"cut short`, `${ISO},INFO,saved`, `${ISO},WARN,"a, b"`, `${ISO},INFO,"two\nlines"`];
    expect(await read(["time,level,message", ...rows])).toMatchObject([
      { raw: rows[0], level: "error", message: "cut short" },
      { raw: rows[1], level: "info", message: "saved" },
      { raw: rows[2], level: "warn", message: "a, b" },
      { raw: rows[3], level: "info", message: "two\nlines" },
    ]);
  });

  test("every line below the header is in exactly one record, however the input is cut", async () => {
    const noise = fc.string({ unit: fc.constantFrom(...'",; x', '""', ISO), maxLength: 5 });
    const start = fc.constantFrom(`${ISO},ERROR,`, `${ISO},INFO,"`, `${ISO},"`, '"', "  at ", "");
    const parts = fc.array(fc.tuple(start, noise, noise), { maxLength: 20 });
    const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(parts, sizes, async (parts, sizes) => {
        const lines = parts.map(([start, before, after], index) => `${start}${before}line${index}${after}`);
        // Enough sound rows that the header holds.
        lines.unshift(...Array.from({ length: 20 }, (_, index) => `${ISO},INFO,row ${index}`));
        const events = await read(["time,level,message", ...lines], sizes);
        expect(events.flatMap(({ raw }) => raw.split("\n"))).toEqual(lines);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
