import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createClock } from "../../time/clock";
import type { LineFields } from "../line";
import { findTable } from "./table";

const clock = createClock({ now: new Date("2026-06-01T12:00:00Z") });
const ISO = "2026-03-01T10:00:00Z";
const timestamp = new Date(ISO);

describe("findTable", () => {
  test.each<[string[], string, Partial<LineFields>]>([
    [
      ["timestamp,level,service,message,user"],
      `${ISO},ERROR,pay,"said ""no"", twice",7`,
      {
        format: "csv",
        timestamp,
        level: "error",
        service: "pay",
        message: 'said "no", twice',
        attributes: { user: "7" },
      },
    ],
    [["sep=;", "Date;Time;Log Message"], "2026-03-01;10:00:00;a, b", { timestamp, message: "a, b" }],
    [
      ["Export of 1 March", "", "@timestamp\tSeverity\tContent"],
      `${ISO}\twarn\t"pay" is slow`,
      { format: "tsv", level: "warn", message: '"pay" is slow' },
    ],
    [['"_time","_raw"'], `"${ISO}","failed\n  at run"`, { timestamp, message: "failed\n  at run" }],
    [
      ["Level,Date and Time,Source,Description"],
      `Error,${ISO},Disk,bad block`,
      { timestamp, service: "Disk", message: "bad block" },
    ],
    [
      ["Time (UTC), Message, Status, Error"],
      `${ISO}, "sent", 503, EOF`,
      { timestamp, message: "sent: EOF status=503" },
    ],
    [["time,message"], `${ISO},one, two`, { message: "one, two" }],
  ])("reads a row under %j", (lines, row, expected) => {
    const table = findTable([...lines, row]);
    expect(table?.headerIndex).toBe(lines.length - 1);
    expect(table?.read(row, clock)).toMatchObject(expected);
  });

  test.each([
    "name,price",
    "message",
    "time,level",
    "status,description",
    `${ISO} sent,app,log`,
    '{"a":1,"time":2,"message":3}',
  ])("takes %j for no header", (line) => {
    expect(findTable([line])).toBeUndefined();
  });

  test.each([
    ['1,"open', true],
    ['1,"open ""still""', true],
    ['1,"two\nlines"', false],
    ['1,a 5" disk', false],
  ])("knows whether %j goes on", (row, open) => {
    expect(findTable(["time,message"])?.isOpen(row)).toBe(open);
  });

  test.each(["message,time,level", "a stray line", '"never closed'])("reads no record from %j", (row) => {
    expect(findTable(["message,time,level"])?.read(row, clock)).toBeUndefined();
  });

  test("no header and no row make it throw", () => {
    const text = fc.string({ unit: fc.constantFrom(...'",;\t\n x', "time", "message", ISO) });
    fc.assert(
      fc.property(text, text, (header, row) => {
        const table = findTable([header, "time,message"]);
        if (table?.isOpen(row)) expect(table.read(row, clock)).toBeUndefined();
        else table?.read(row, clock);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
