import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { createClock } from "../../time/clock";
import type { LineFields } from "../line";
import { readKnownLine } from ".";

const clock = createClock({ now: new Date("2026-06-01T12:00:00Z") });
const ISO = "2026-03-01T10:00:00Z";
const timestamp = new Date(ISO);
const TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
const REQUEST = "8d1c6a52-0b7e-4f39-9a44-2c5e1f70b6d3";

const LINES: [name: string, line: string, expected: Partial<LineFields>][] = [
  [
    "logfmt",
    String.raw`time=${ISO} level=error app=pay msg="charge \"x\" failed" order=7 trace_id=${TRACE} err="context deadline exceeded"`,
    {
      format: "logfmt",
      timestamp,
      level: "error",
      service: "pay",
      traceId: TRACE,
      message: 'charge "x" failed: context deadline exceeded',
      attributes: { order: "7" },
    },
  ],
  ["logfmt with no message", `ts=${ISO} level=info job=sweep removed=4`, { message: "job=sweep removed=4" }],
  ["logfmt with a nil error", "level=info msg=saved err=<nil>", { message: "saved" }],
  [
    "Heroku's router, failing",
    `2026-03-01T10:00:00.000000+00:00 heroku[router]: at=error code=H12 desc="Request timeout" method=GET path="/" dyno=web.1 service=30000ms status=503`,
    { timestamp, level: "error", service: "router", message: "Request timeout status=503 code=H12" },
  ],
  [
    "Heroku's router",
    'at=info method=GET path="/cart" dyno=web.1 service=18ms status=200 protocol=https',
    { service: "router", message: "GET /cart HTTP/1.1 200" },
  ],
  [
    "HAProxy",
    '10.0.0.7:51809 [01/Mar/2026:10:00:00.000] edge~ shop/web2 1/0/-1/-1/+24 503 212 - - SC-- 12/8/0/4/+3 0/0 {shop.example} "POST /pay HTTP/1.1"',
    { timestamp, message: "POST /pay HTTP/1.1 503", attributes: { backend: "shop/web2", termination: "SC--" } },
  ],
  ["a Heroku dyno", `${ISO} app[web.1]: Listening`, { service: "web", message: "Listening" }],

  [
    "syslog",
    "Mar  1 10:00:00 web-1 sshd[812]: Connection closed",
    {
      format: "syslog",
      timestamp,
      service: "sshd",
      message: "Connection closed",
      attributes: { host: "web-1", pid: "812" },
      carrier: { stream: "web-1 sshd 812", verbatim: false },
    },
  ],
  [
    "syslog with a priority",
    "<27>Mar  1 10:00:00 web-1 cron: job failed",
    { level: "error", service: "cron", message: "job failed" },
  ],
  ["syslog with no host", "<12>Mar  1 10:00:00 cron[3]: late", { level: "warn", service: "cron", message: "late" }],
  [
    "syslog with a part",
    "Mar  1 10:00:00 box su(pam_unix)[21]: session opened",
    { service: "su", message: "session opened", attributes: { component: "pam_unix" } },
  ],
  [
    "syslog about another process",
    "Mar  1 10:00:00 mac launchd[1] (helper[44]): exited",
    { service: "launchd", message: "exited" },
  ],
  [
    "syslog with a blank in the name",
    "Mar  1 10:00:00 mac Photo Booth[9]: no camera",
    { service: "Photo Booth", message: "no camera" },
  ],
  [
    "syslog with a path",
    "Mar  1 10:00:00 box /usr/sbin/cron[9]: (root) CMD (true)",
    { service: "cron", message: "(root) CMD (true)" },
  ],
  ["syslog with a version", "Mar  1 10:00:00 box syslogd 1.5.0: restart.", { service: "syslogd", message: "restart." }],
  [
    "syslog with indentation",
    "Mar  1 10:00:00 box app[2]:     at run (a.js:1:1)",
    { message: "    at run (a.js:1:1)" },
  ],
  [
    "syslog's repeats",
    "Mar  1 10:00:00 box last message repeated 3 times",
    { message: "last message repeated 3 times" },
  ],
  [
    "rsyslog",
    "2026-03-01T11:00:00.000000+01:00 box sudo: bob : TTY=pts/0",
    { timestamp, service: "sudo", message: "bob : TTY=pts/0" },
  ],
  ["syslog with a plain ISO time", `${ISO} box sshd[5]: connect`, { timestamp, service: "sshd", message: "connect" }],
  ["journalctl", "2026-03-01T10:00:00+0000 box postfix/smtpd[5]: connect", { timestamp, service: "postfix/smtpd" }],
  [
    "RFC 5424",
    `<163>1 ${ISO} db-1 billing 77 ID4 [a@1 zone="e\\]u" trace_id="${TRACE}"][b@1 n="2"] \uFEFFdisk full`,
    {
      timestamp,
      level: "error",
      service: "billing",
      traceId: TRACE,
      message: "disk full",
      attributes: { zone: "e]u", n: "2", msgid: "ID4" },
      carrier: { stream: "db-1 billing 77", verbatim: false },
    },
  ],
  [
    "RFC 5424 with nothing set",
    "<14>1 - - - - - - hello",
    { message: "hello", service: undefined, timestamp: undefined },
  ],

  [
    "CRI",
    "2026-03-01T10:00:00.000000000Z stderr F \tat a.B.c(B.java:1)",
    {
      format: "cri",
      timestamp,
      message: "\tat a.B.c(B.java:1)",
      carrier: { stream: "stderr", verbatim: true, partial: false },
    },
  ],
  [
    "CRI, cut",
    `${ISO} stdout P half `,
    { message: "half ", carrier: { stream: "stdout", verbatim: true, partial: true } },
  ],
  ["CRI, empty", `${ISO} stdout F`, { message: "" }],

  [
    "a common access log",
    '::1 - ann [01/Mar/2026:11:00:00 +0100] "GET /pay HTTP/1.1" 503 -',
    { format: "access", timestamp, message: "GET /pay HTTP/1.1 503", attributes: { client: "::1", user: "ann" } },
  ],
  [
    "a combined access log",
    String.raw`shop.example:443 192.0.2.1 - - [01/Mar/2026:10:00:00 +0000] "POST /a HTTP/2.0" 404 12 "-" "curl \"8\"" rt=0.2`,
    {
      message: "POST /a HTTP/2.0 404",
      attributes: {
        vhost: "shop.example:443",
        client: "192.0.2.1",
        bytes: "12",
        user_agent: String.raw`curl \"8\"`,
        extra: "rt=0.2",
      },
    },
  ],
  [
    "an access log behind proxies",
    '192.0.2.1, 192.0.2.2 - - [01/Mar/2026:10:00:00 +0000] "" 400 0 "-" "-"',
    { message: "- 400", attributes: { client: "192.0.2.1, 192.0.2.2" } },
  ],
  [
    "nginx's error log",
    '2026/03/01 10:00:00 [crit] 7#7: *91 connect() failed while connecting to upstream, client: 192.0.2.1, server: , request: "GET /a, b HTTP/1.1", host: "shop"',
    {
      format: "nginx-error",
      timestamp,
      level: "fatal",
      message: "connect() failed while connecting to upstream",
      attributes: { client: "192.0.2.1", request: "GET /a, b HTTP/1.1", host: "shop" },
    },
  ],
  [
    "Apache 2.2",
    "[Sun Mar 01 10:00:00 2026] [error] [client 192.0.2.1] File does not exist: /x, referer: http://shop/",
    {
      format: "apache-error",
      timestamp,
      level: "error",
      message: "File does not exist: /x",
      attributes: { client: "192.0.2.1", referrer: "http://shop/" },
    },
  ],
  [
    "Apache 2.4",
    "[Sun Mar 01 10:00:00.000000 2026] [proxy:warn] [pid 4:tid 9] (111)Connection refused: [client 192.0.2.1:50] AH01084: pass failed",
    {
      timestamp,
      level: "warn",
      message: "(111)Connection refused: AH01084: pass failed",
      attributes: { module: "proxy", pid: "4", client: "192.0.2.1:50" },
    },
  ],

  [
    "Python, name first",
    "2026-03-01 10:00:00,000 - shop.cart - WARNING - low - very",
    {
      format: "python",
      timestamp,
      level: "warn",
      service: "shop",
      message: "low - very",
      attributes: { logger: "shop.cart" },
    },
  ],
  [
    "Python, level first",
    "2026-03-01 10:00:00,000 - CRITICAL - __main__ - gone",
    { level: "fatal", service: undefined, message: "gone" },
  ],
  [
    "Python's basicConfig",
    "ERROR:root:no such user: 4",
    { level: "error", service: undefined, message: "no such user: 4" },
  ],

  [
    "Logback",
    "2026-03-01 10:00:00.000 [main] WARN  c.e.shop.Cart -- empty",
    {
      format: "log4j",
      timestamp,
      level: "warn",
      message: "empty",
      attributes: { thread: "main", logger: "c.e.shop.Cart" },
    },
  ],
  ["Logback with no date", "10:00:00.000 [pool-1] ERROR com.shop.Cart - lost", { level: "error", message: "lost" }],
  [
    "log4j",
    `${ISO} ERROR [http-nio-8080-exec-3] c.e.shop.Advice - Request failed`,
    { timestamp, level: "error", message: "Request failed" },
  ],
  [
    "log4j with a colon",
    "2026-03-01 10:00:00,000 INFO [Handler [2] on 80] org.shop.Server$Pool: up: yes",
    { message: "up: yes", attributes: { thread: "Handler [2] on 80" } },
  ],
  [
    "Spring Boot 2",
    "2026-03-01 10:00:00.000  INFO 41 --- [           main] o.a.c.c.C.[Tomcat].[localhost].[/]       : Ready",
    {
      format: "spring-boot",
      timestamp,
      level: "info",
      service: undefined,
      message: "Ready",
      attributes: { thread: "main", pid: "41" },
    },
  ],
  [
    "Spring Boot with Sleuth",
    `2026-03-01 10:00:00.000 ERROR [orders,${TRACE},00f067aa0ba902b7] 1 --- [exec-1] c.e.Api : Lost`,
    { service: "orders", traceId: TRACE, message: "Lost" },
  ],
  [
    "Spring Boot 3",
    `${ISO}  WARN 1 --- [orders] [nio-8080-exec-1] [${TRACE}-00f067aa0ba902b7] c.e.Api    : Slow`,
    { service: "orders", traceId: TRACE, message: "Slow", attributes: { thread: "nio-8080-exec-1" } },
  ],
  [
    "Spring Boot 3 with no name",
    `${ISO}  WARN 1 --- [main] [${TRACE}-00f067aa0ba902b7] c.e.Api : Slow`,
    { service: undefined, traceId: TRACE },
  ],
  [
    "Spring Boot 3 outside a request",
    `${ISO}  INFO 1 --- [orders] [   main] [${" ".repeat(49)}] c.e.App : Up`,
    { service: "orders", traceId: undefined, attributes: { thread: "main" } },
  ],

  [
    "Ruby's Logger",
    `E, [2026-03-01T10:00:00.000000 #12] ERROR -- shop: [${REQUEST}] no card`,
    { format: "ruby", timestamp, level: "error", service: "shop", traceId: REQUEST, message: "no card" },
  ],
  [
    "Ruby's Logger with no name",
    "I, [2026-03-01T10:00:00.000000 #12]  INFO -- :   Parameters: {}",
    { service: undefined, message: "  Parameters: {}" },
  ],
  [
    "Rails, started",
    'Started GET "/cart" for 192.0.2.1 at 2026-03-01 10:00:00 +0000',
    { format: "rails", timestamp, message: 'Started GET "/cart" for 192.0.2.1' },
  ],
  [
    "Rails, processing",
    `[${REQUEST}] Processing by Admin::CartsController#show as HTML`,
    { traceId: REQUEST, message: "Processing by Admin::CartsController#show as HTML" },
  ],
  [
    "Rails, completed",
    "Completed 500 Internal Server Error in 8ms",
    { message: "Completed 500 Internal Server Error in 8ms" },
  ],

  [
    "klog",
    "W0301 10:00:00.000000       1 reflector.go:42] watch ended",
    { format: "klog", timestamp, level: "warn", message: "watch ended", attributes: { source: "reflector.go:42" } },
  ],
  [
    "structured klog",
    'E0301 10:00:00.000000 1 sync.go:9] "Sync failed" err="no route" service="default/web"',
    { message: "Sync failed: no route", attributes: { service: "default/web" } },
  ],
  ["glog with a year", "I20260301 10:00:00.000000 77 main.cc:3] up", { timestamp, message: "up" }],

  [
    "PostgreSQL",
    "2026-03-01 10:00:00.000 UTC [23505] LOG:  checkpoint starting",
    { format: "postgres", timestamp, level: "info", message: "checkpoint starting", attributes: { pid: "23505" } },
  ],
  [
    "PostgreSQL, verbose",
    "2026-03-01 11:00:00.000 CET [8] ann@shop ERROR:  23505: duplicate key",
    { timestamp, level: "error", message: "duplicate key (SQLSTATE 23505)", attributes: { user: "ann", db: "shop" } },
  ],
  [
    "PostgreSQL with %e",
    "2026-03-01 10:00:00 UTC [8] 40P01 ERROR:  deadlock detected",
    { message: "deadlock detected (SQLSTATE 40P01)" },
  ],
  [
    "PostgreSQL for pgBadger",
    "2026-03-01 10:00:00 UTC [8]: [3-1] user=ann,db=shop FATAL:  too many clients",
    { level: "fatal", attributes: { user: "ann", db: "shop" } },
  ],
  [
    "PostgreSQL on RDS",
    "2026-03-01 10:00:00 UTC:192.0.2.1(51234):ann@shop:[8]:WARNING:  no transaction",
    { level: "warn", message: "no transaction", attributes: { pid: "8", db: "shop" } },
  ],
  ["PostgreSQL with only a time", "2026-03-01 13:00:00 +03 LOG:  ready", { timestamp, message: "ready" }],
  ["PostgreSQL with no prefix", "LOG:  ready", { level: "info", message: "ready" }],
  [
    "PostgreSQL's detail",
    "2026-03-01 10:00:00.000 UTC [8] DETAIL:  Key (id)=(1) exists.",
    { continues: true, message: "DETAIL: Key (id)=(1) exists." },
  ],
];

describe("readKnownLine", () => {
  test.each(LINES)("reads %s", (_name, line, expected) => {
    expect(readKnownLine(line, clock)).toMatchObject(expected);
  });

  test.each([
    "",
    "GET /x?days=7 failed",
    "level=error and then prose",
    'level=error msg="never closed',
    "width=3 height=4",
    `${ISO} ERROR db: failed`,
    `${ISO} INFO app[1]: x`,
    `${ISO} api ERROR: failed`,
    `${ISO} connection failed: timeout`,
    `${ISO} Failed to index items[3]: too long`,
    `${ISO} ERROR [payment-api] timeout after 3 s`,
    `${ISO} ERROR [gateway] api.example.com: unreachable`,
    `${ISO} ERROR [gateway] [conn 8] a.b.Client: closed`,
    `${ISO} ERROR PHP Fatal error:  Uncaught Error`,
    "2026-03-01 10:00:00 INFO retry after ERROR:  none",
    "2026-03-01 10:00:00,000 - INFO - just a message",
    "Mar  1 10:00:00 ERROR db: failed",
    "Mar  1 10:00:00 box could not connect: refused",
    "<999>Mar  1 10:00:00 box a: b",
    "ERROR: something broke",
    "ERROR:    Exception in ASGI application",
    "WARNING:  Invalid HTTP request received.",
    "Started the worker",
    "    at run (/srv/a.js:1:1)",
  ])("leaves %j to the learner", (line) => {
    expect(readKnownLine(line, clock)).toBeUndefined();
  });

  test("gives no service to a Java logger, and no level to an access log", () => {
    expect(readKnownLine(`${ISO} ERROR [main] a.b.C - x`, clock)).not.toHaveProperty("service");
    expect(readKnownLine('::1 - - [01/Mar/2026:10:00:00 +0000] "GET / HTTP/1.1" 500 1', clock)).not.toHaveProperty(
      "level",
    );
  });

  test("no line makes it throw, however long", () => {
    const piece = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom(...'"\\[]() :=-,\n', "a=b ", ' a="b"', "[a]"),
    );
    const damaged = fc
      .tuple(
        fc.constantFrom(...LINES),
        fc.nat(150),
        fc.nat(10),
        piece,
        fc.constantFrom(1, 1, 1, 3, LIMITS.logLineBytes),
      )
      .map(([[, line], at, dropped, text, times]) => {
        const filler = text.repeat(Math.min(times, LIMITS.logLineBytes / (text.length || 1)));
        return line.slice(0, at) + filler + line.slice(at + dropped);
      });
    fc.assert(
      fc.property(damaged, (line) => {
        const attributes = readKnownLine(line, clock)?.attributes ?? {};
        expect(Object.keys(attributes).length).toBeLessThanOrEqual(LIMITS.tagsPerEvent);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
