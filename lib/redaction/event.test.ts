import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { eventOf } from "@/lib/formats/record";
import { redactEvent } from "./event";
import { createRedactor } from "./redactor";
import { redactionRulesSchema } from "./rules";

const redactor = createRedactor(redactionRulesSchema.parse({}));

function line(raw: string, message: string, tags: Record<string, string> = {}) {
  return { id: "token=abc", level: "info" as const, errorType: "", exceptions: [], raw, message, tags };
}

function sentryEvent(secret: string) {
  const frame = { function: "login", context_line: `password = "${secret}"`, vars: { api_key: secret, attempts: "3" } };
  const event = {
    event_id: "1",
    exception: { values: [{ type: "E", value: `no redis://:${secret}@cache`, stacktrace: { frames: [frame] } }] },
    request: {
      headers: [
        ["Authorization", secret],
        ["Host", "example.com"],
      ],
      cookies: { theme: secret },
      query_string: `a=1&token=${secret}`,
      data: JSON.stringify({ user: "bob", password: secret }),
      env: { DB_PASS: secret },
    },
    breadcrumbs: [{ message: `run --password ${secret}` }],
    extra: { headers: { "X-Auth-Token": secret } },
    user: { id: 7, password: secret },
  };
  return eventOf(event, JSON.stringify(event, null, 1), { fileName: "a.json", position: 1 });
}

describe("redactEvent", () => {
  it.each(["all is well", "session opened, token expired"])("gives back the same object for %s", (message) => {
    const event = line(`INFO ${message}`, message, { auth: "ok" });
    expect(redactEvent(event, redactor)).toBe(event);
  });

  it("masks every part of a Sentry event, and nothing else", () => {
    fc.assert(
      fc.property(fc.stringMatching(/^z[a-zA-Z0-9]{2,30}7$/), (secret) => {
        const event = sentryEvent(secret);
        const redacted = redactEvent(event, redactor);
        expect(redacted).toEqual(sentryEvent("[redacted]"));
        expect(redactEvent(redacted, redactor)).toBe(redacted);
        expect(event).toEqual(sentryEvent(secret));
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it("masks the printed stack and nested exceptions, but not the id", () => {
    const withSecret = (text: string) => {
      const exception = { type: "E", message: text, frames: [] };
      return { ...line(text, "failed"), stackText: text, exceptions: [{ ...exception, suppressed: [exception] }] };
    };
    expect(redactEvent(withSecret("password=x1"), redactor)).toEqual(withSecret("password=[redacted]"));
  });

  it.each([
    ["10:01,bob,hunter2,signed in", "hunter2", "10:01,bob,[redacted],signed in"],
    ["10:01\tbob\t1\tsigned in", "1", "10:01\tbob\t[redacted]\tsigned in"],
    ['10:01,bob,"a ""b"", c",signed in', 'a "b", c', '10:01,bob,"[redacted]",signed in'],
    ["10:01,bob,abcdefghijklm,signed in", "abcdefghi…", "10:01,bob,[redacted],signed in"],
  ])("takes a column named password out of the row %s", (raw, password, expected) => {
    expect(redactEvent(line(raw, "signed in", { user: "bob", password }), redactor)).toEqual(
      line(expected, "signed in", { user: "bob", password: "[redacted]" }),
    );
  });

  it("masks an event's own fingerprint and its message's template", () => {
    const withSecret = (text: string) => ({ ...line(text, "failed"), fingerprint: [text], messageTemplate: text });
    expect(redactEvent(withSecret("password=x1"), redactor)).toEqual(withSecret("password=[redacted]"));
  });

  it("masks the trace id, and keeps an ordinary one", () => {
    const traced = (traceId: string, password: string) => ({
      ...line(JSON.stringify({ msg: "tried", traceId, password }), "tried", { password }),
      traceId,
    });
    expect(redactEvent(traced("token=abc123", ""), redactor)).toEqual(traced("token=[redacted]", ""));
    expect(redactEvent(traced("4bf92f3577b34da6", "x1"), redactor)).toEqual(traced("4bf92f3577b34da6", "[redacted]"));
  });

  it("takes a secret attribute out of the message that repeats it", () => {
    const withSecret = (password: string) => line(`tried ${password},${password}`, `tried ${password}`, { password });
    expect(redactEvent(withSecret("correct-horse"), redactor)).toEqual(withSecret("[redacted]"));
  });

  it("takes a secret out of the parameters that the message was made of", () => {
    const withSecret = (secret: string) => {
      const [message, tags] = [`login password=${secret}`, { "sentry.message.parameter.0": secret }];
      return line(JSON.stringify({ message, tags }), message, tags);
    };
    expect(redactEvent(withSecret("correct-horse"), redactor)).toEqual(withSecret("[redacted]"));
  });

  it("takes a secret out of a breadcrumb's arguments", () => {
    const withSecret = (secret: string) =>
      line(JSON.stringify({ breadcrumbs: [{ message: `token: ${secret}`, arguments: ["token:", secret] }] }), "failed");
    expect(redactEvent(withSecret("correct-horse-7"), redactor)).toEqual(withSecret("[redacted]"));
  });

  it.each([
    ['{"msg":"tried","n":1,"password":"1"}', "1", '{"msg":"tried","n":1,"password":"[redacted]"}'],
    ['{"msg":"tried","password":"password"}', "password", '{"msg":"tried","password":"[redacted]"}'],
    ["msg=tried password=password", "password", "msg=tried password=[redacted]"],
  ])("leaves alone what only happens to equal the password in %s", (raw, password, expected) => {
    expect(redactEvent(line(raw, "tried", { password }), redactor).raw).toBe(expected);
  });

  it("masks a private key whose lines were wrapped one by one", () => {
    const [begin, end] = ["BEGIN", "END"].map((edge) => `-----${edge} PRIVATE` + " KEY-----");
    const wrapped = (body: string) => [begin, body, end].map((text) => JSON.stringify({ log: `${text}\n` })).join("\n");
    const body = "a1B2".repeat(16);
    expect(redactEvent(line(wrapped(body), [begin, body, end].join("\n")), redactor)).toEqual(
      line(wrapped("[redacted]"), `${begin}[redacted]${end}`),
    );
  });

  it("applies an expression that is anchored to the message to the raw line too", () => {
    const anchored = createRedactor(redactionRulesSchema.parse({ expressions: ["^code (\\d+)"] }));
    expect(redactEvent(line("INFO code 4821", "code 4821"), anchored)).toEqual(
      line("INFO code [redacted]", "code [redacted]"),
    );
  });
});
