import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { createClock } from "../../time/clock";
import type { LineFields } from "../line";
import { readJsonRecord } from "./json";

type Json = Record<string, unknown>;

const clock = createClock({ now: new Date("2026-06-01T12:00:00Z") });
const ISO = "2026-03-01T10:00:00Z";
const timestamp = new Date(ISO);
const MS = timestamp.getTime();
const TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
const stack = "Error: no card\n    at pay (/srv/pay.js:3:9)";
const TRACEBACK = 'Traceback (most recent call last):\n  File "a.py", line 1, in f\nKeyError: 4';

const RECORDS: [name: string, record: Json, expected: Partial<LineFields>][] = [
  [
    "pino",
    {
      level: 50,
      time: MS,
      pid: 1,
      name: "pay",
      msg: "charge failed",
      err: { type: "Error", message: "no card", stack },
    },
    {
      format: "pino",
      timestamp,
      level: "error",
      service: "pay",
      message: "charge failed: no card",
      stack,
      attributes: { pid: "1", "err.type": "Error" },
    },
  ],
  [
    "pino-http",
    { level: 30, time: MS, req: { method: "GET", url: "/a" }, res: { statusCode: 503 }, msg: "request completed" },
    { level: "info", message: "request completed status=503" },
  ],
  [
    "bunyan",
    { v: 0, name: "api", level: 40, time: ISO, msg: "slow" },
    { format: "bunyan", timestamp, level: "warn", service: "api" },
  ],
  [
    "winston",
    { level: "error", message: "no card", stack, service: "pay", timestamp: ISO },
    { timestamp, service: "pay", message: "no card", stack },
  ],
  [
    "zap",
    {
      level: "dpanic",
      ts: MS / 1000,
      logger: "db",
      msg: "query failed",
      error: "EOF",
      stacktrace: "main.run\n\t/a.go:3",
    },
    {
      timestamp,
      level: "fatal",
      message: "query failed: EOF",
      stack: "main.run\n\t/a.go:3",
      attributes: { logger: "db" },
    },
  ],
  [
    "logrus",
    { level: "warning", time: ISO, msg: "retry after EOF", error: "EOF" },
    { level: "warn", message: "retry after EOF" },
  ],
  [
    "slog",
    { time: ISO, level: "ERROR+2", msg: "insert failed", sqlstate: "23505", source: { line: 4 } },
    { level: "error", message: "insert failed code=23505", attributes: { "source.line": "4" } },
  ],
  [
    "structlog",
    { event: "task failed", level: "error", timestamp: ISO, exception: TRACEBACK },
    { message: "task failed: KeyError: 4", stack: TRACEBACK },
  ],
  [
    "Serilog's template",
    {
      "@t": ISO,
      "@mt": "{{{User}}} paid {Sum:0.00} for {@Cart}",
      User: "ann",
      Sum: 3,
      Cart: { Id: 1 },
      Level: "Error",
      "@tr": TRACE,
    },
    {
      format: "serilog",
      timestamp,
      level: "info",
      traceId: TRACE,
      message: "{ann} paid 3 for {@Cart}",
      attributes: { "Cart.Id": "1" },
    },
  ],
  [
    "Serilog's message",
    { "@t": ISO, "@m": "Lost {it}", "@l": "Fatal", "@x": stack },
    { level: "fatal", message: "Lost {it}", stack },
  ],
  [
    "Serilog's older format",
    { Timestamp: ISO, Level: "Warning", MessageTemplate: "Hi {Name}", Properties: { Name: "ann" } },
    { level: "warn", message: "Hi ann" },
  ],
  [
    "dotted ECS",
    {
      "@timestamp": ISO,
      "log.level": "error",
      message: "failed",
      "ecs.version": "8",
      "service.name": "pay",
      "trace.id": TRACE,
      "error.stack_trace": stack,
    },
    { format: "ecs", timestamp, level: "error", service: "pay", traceId: TRACE, stack },
  ],
  [
    "nested ECS",
    { log: { level: "warn" }, message: "sent", service: { name: "pay" }, http: { response: { status_code: 404 } } },
    { level: "warn", service: "pay", message: "sent status=404" },
  ],
  [
    "logstash-logback",
    {
      "@timestamp": ISO,
      "@version": "1",
      message: "failed",
      logger_name: "a.B",
      level: "ERROR",
      level_value: 40000,
      stack_trace: stack,
      traceId: TRACE,
    },
    { format: "logstash", level: "error", stack, traceId: TRACE },
  ],
  [
    "GELF",
    {
      version: "1.1",
      host: "h",
      short_message: "failed",
      full_message: stack,
      timestamp: MS / 1000,
      level: 3,
      _service: "pay",
      _user: 7,
    },
    {
      format: "gelf",
      timestamp,
      level: "error",
      service: "pay",
      stack,
      attributes: { user: "7" },
      carrier: { stream: "h pay ", verbatim: false },
    },
  ],
  [
    "journald",
    {
      __REALTIME_TIMESTAMP: `${MS}000`,
      PRIORITY: "4",
      _HOSTNAME: "h",
      _PID: "9",
      SYSLOG_IDENTIFIER: "sshd",
      MESSAGE: "  late",
    },
    {
      format: "journald",
      timestamp,
      level: "warn",
      service: "sshd",
      message: "  late",
      carrier: { stream: "h sshd 9", verbatim: false },
    },
  ],
  [
    "journald's bytes",
    { _SYSTEMD_UNIT: "pay.service", MESSAGE: [99, 97, 102, 195, 169] },
    { service: "pay", message: "café" },
  ],
  [
    "Docker",
    { log: "  done\r\n", stream: "stderr", time: ISO },
    { format: "docker", timestamp, message: "  done", carrier: { stream: "stderr", verbatim: true, partial: false } },
  ],
  [
    "Docker, cut",
    { log: "half ", stream: "stdout", time: ISO },
    { message: "half ", carrier: { stream: "stdout", verbatim: true, partial: true } },
  ],
  [
    "Fluent Bit",
    { log: "done", stream: "stdout", kubernetes: { pod_name: "pay-1", container_name: "pay" } },
    {
      format: "fluent",
      service: "pay",
      message: "done",
      carrier: { stream: "pay-1 pay stdout", verbatim: true, partial: false },
    },
  ],
  ["Fluent Bit, blank", { log: "", kubernetes: { pod_name: "pay-1" } }, { format: "fluent", message: "" }],
  [
    "any spelling",
    { Severity: "WARN", Message: "low", TimeStamp: ISO, ServiceName: "pay", TraceID: TRACE },
    { timestamp, level: "warn", service: "pay", traceId: TRACE, message: "low" },
  ],
  [
    "an access log",
    { time_local: "01/Mar/2026:10:00:00 +0000", request: "GET /a HTTP/2.0", status: "502" },
    { timestamp, message: "GET /a HTTP/2.0 502" },
  ],
  ["a message of several lines", { msg: stack, status: 500 }, { message: stack.replace("\n", " status=500\n") }],
  ["an access log in parts", { method: "PUT", path: "/a", status: 404 }, { message: "PUT /a HTTP/1.1 404" }],
  ["an error alone", { error: { message: "refused", code: "ECONNREFUSED" } }, { message: "refused code=ECONNREFUSED" }],
  [
    "keys that only look like fields",
    { msg: "redeemed", time: 12, status: "queued", code: "SPRING", error: false, priority: 1, name: "ann" },
    {
      message: "redeemed",
      timestamp: undefined,
      level: undefined,
      service: undefined,
      attributes: { time: "12", status: "queued" },
    },
  ],
];

describe("readJsonRecord", () => {
  test.each(RECORDS)("reads %s, with its keys in either order", (_name, record, expected) => {
    expect(readJsonRecord(record, clock)).toMatchObject(expected);
    expect(readJsonRecord(Object.fromEntries(Object.entries(record).toReversed()), clock)).toMatchObject(expected);
  });

  test.each([{}, { id: 1, tags: ["a"] }, { msg: null }])("finds no message in %j", (record) => {
    expect(readJsonRecord(record, clock)).toBeUndefined();
  });

  test("bounds the attributes", () => {
    const many = Array.from({ length: 6000 }, (_, index) => [`${index}${"k".repeat(600)}`, "v".repeat(600)]);
    const fields = readJsonRecord({ ...Object.fromEntries(many), msg: "last" }, clock);
    const attributes = Object.entries(fields?.attributes ?? {});
    expect(fields?.message).toBe("last");
    expect(attributes).toHaveLength(LIMITS.tagsPerEvent);
    expect(Math.max(...attributes.flat().map((text) => text.length))).toBe(LIMITS.nameCharacters);
  });

  test("is safe against __proto__ and deep nesting", () => {
    const deep = `${'{"a":'.repeat(40_000)}1${"}".repeat(40_000)}`;
    const record = JSON.parse(`{"msg":"x","__proto__":{"admin":true},"d":${deep}}`) as Json;
    expect(readJsonRecord(record, clock)?.attributes).toEqual({ "_proto_.admin": "true", "d.a.a.a.a.a.a.a": "…" });
  });

  test("no object makes it throw", () => {
    const key = fc.constantFrom(...RECORDS.flatMap(([, record]) => Object.keys(record)), "__proto__", "");
    fc.assert(
      fc.property(fc.constantFrom(...RECORDS), fc.dictionary(key, fc.jsonValue()), ([, record], damage) => {
        expect(readJsonRecord({ ...record, ...damage }, clock)?.message ?? "").toBeTypeOf("string");
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
