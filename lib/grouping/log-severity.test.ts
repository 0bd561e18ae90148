import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LEVELS } from "@/lib/formats/event";
import { createLogSeverity, severityRulesSchema } from "./log-severity";
import { graver, severityOf } from "./severity";

const severity = createLogSeverity([]);
const rows = (table: Record<string, string[]>) =>
  Object.entries(table).flatMap(([expected, messages]) => messages.map((message) => [message, expected] as const));

const AT_LEVEL_INFO = rows({
  error: [
    "request timed out",
    "timeout after 3000 ms",
    "Timeout waiting for connection from pool",
    "timeout connecting to db",
    "context deadline exceeded",
    "connect ETIMEDOUT 10.0.0.1:443",
    "java.net.SocketTimeoutException: Read",
    "dial tcp 10.0.0.1:53: i/o timeout",
    "payment failed: timeout",
    "Connection timeout",
    "upstream timeout",
    "DB timeout for order 7",
    "timeout of 5000ms exceeded",
    "call ended reason=timeout",
    "3 timeouts in the last minute",
    "timeout=30s: request timed out",
    "Connection refused",
    "ECONNREFUSED, retrying",
    "HTTP 503",
    "done status=502 bytes=0",
    '"GET / HTTP/1.1" 500 12',
    "GET /path HTTP/1.1 503",
    "GET /path 503 12ms",
    "503 Service Unavailable",
    "Request failed with status code 500",
    "upstream prematurely closed connection",
    "no live upstreams",
    "Idle timeout reached status=504",
    "request completed status=500 code=E1",
    "session lookup timed out",
    "Timeout waiting for idle object",
    "idle timeout reached, then the reconnect timed out",
  ],
  warn: [
    "Retrying in 5s",
    "retry 2 of 5",
    "will retry shortly",
    "gave up after 3 retries",
    "slow query took 3 s",
    "Slow query: SELECT 1",
    "running in degraded mode",
    "request throttled",
  ],
  info: [
    "started with timeout=30s",
    "timeout: 30",
    "timeout set to 30",
    "read timeout 30s",
    "Setting connection timeout to 30s",
    "using default timeout",
    "using default connection timeout",
    "session with negotiated timeout 10000",
    "max_retries=3",
    "retries: 0",
    "retry policy loaded",
    "no timeouts",
    "0 timeouts, 0 retried",
    "timed_out=false",
    "degraded: false",
    "slow start threshold reached",
    "slow_query_log=on",
    "took 503 ms",
    "completed 500 ms after start",
    "order 500",
    "query returned 512 rows",
    "GET /items/503 HTTP/1.1 200",
    "GET /timeout HTTP/1.1 200",
    '"GET / HTTP/1.1" 200 503',
    "listening on http 5000",
    "0 errors",
    "an error was handled",
    "Idle timeout reached, closing connection",
    "closed due to idle timeout",
    "idle connection timed out",
    "keep-alive timeout expired",
    "Session timeout for user 7",
    "session 0x1f timed out",
    "connection timed out due to inactivity",
    "could not find a cached copy",
  ],
});

const WITHOUT_LEVEL = rows({
  error: [
    "error: disk is gone",
    "Kernel panic - not syncing",
    "app[1]: segfault at 0",
    "Out of memory: Killed process 1",
    "java.lang.NullPointerException",
    "TypeError: x is not a function",
    "finished with 10 errors",
    "errors=3",
    "0 warnings, 1 error",
    "failed: connection refused",
    "write /data/x: no space left on device",
    "cannot create x: Disk quota exceeded",
    "accept: too many open files",
    "could not charge status=503",
  ],
  warn: [
    "Failed password for root",
    "authentication failure; uid=0",
    "warning: low disk",
    "Permission denied",
    "Unable to connect to database",
    "bash: foo: command not found",
    "cp: cannot stat 'x': No such file or directory",
    "open x: no such file or directory",
    "could not open the lock file",
    "bind: Address already in use",
    "write: Broken pipe",
  ],
  info: [
    "0 errors",
    "errors=0",
    "no errors",
    "finished without errors",
    "error_log=/x",
    "opened /var/log/error.log",
    "12 passed, 0 failed",
    "error=nil",
    "session opened",
    "Idle timeout reached, closing connection",
    "GET /cannot-login HTTP/1.1 200",
  ],
});

describe("log severity", () => {
  it.each(AT_LEVEL_INFO)("at level info, %s is %s", (message, expected) => {
    expect(severity({ level: "info", message })).toBe(expected);
  });

  it.each(WITHOUT_LEVEL)("with no level, %s is %s", (message, expected) => {
    expect(severity({ message })).toBe(expected);
  });

  it("reads only the first 1,000 characters", () => {
    expect(severity({ message: `${"x ".repeat(500)}timed out` })).toBe("info");
  });

  it("lets the first matching rule lower or raise", () => {
    const ruled = createLogSeverity(
      severityRulesSchema.parse([
        { match: "health", service: "probe", severity: "info" },
        { match: "(?i)HEALTH|stock", severity: "warn" },
      ]),
    );
    expect(ruled({ level: "fatal", message: "health timed out", service: "probe" })).toBe("info");
    expect(ruled({ level: "fatal", message: "health timed out", service: "api" })).toBe("warn");
    expect(ruled({ level: "debug", message: "out of stock" })).toBe("warn");
    expect(ruled({ level: "error", message: "other" })).toBe("error");
  });

  it("checks rules", () => {
    expect(severityRulesSchema.parse(undefined)).toEqual([]);
    expect(severityRulesSchema.safeParse([{ match: "(", severity: "info" }]).success).toBe(false);
    expect(severityRulesSchema.safeParse(Array(101).fill({ match: "a", severity: "info" })).success).toBe(false);
  });

  it("is the graver of the level and the wording", () => {
    const messages = fc.oneof(fc.string(), fc.constantFrom(...AT_LEVEL_INFO.map(([message]) => message)));
    fc.assert(
      fc.property(fc.constantFrom(...LEVELS), messages, (level, message) => {
        expect(severity({ level, message })).toBe(graver(severityOf(level), severity({ level: "info", message })));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
