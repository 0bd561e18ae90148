import { describe, expect, test } from "vitest";
import { readWebhookEvent } from "@/lib/formats/record";
import { sentryEvent } from "@/testing/events";
import { fingerprintOf } from "../fingerprint";
import { alignStacks } from "./align-stacks";
import { FrameIndex } from "./frame-index";
import { Matcher } from "./matcher";
import { profileOf } from "./profile";

function profile(event) {
  const report = readWebhookEvent(JSON.stringify({ event_id: "a", ...event }));
  return profileOf(report, fingerprintOf(report).parts);
}

/** Functions are given innermost first. */
const raised = (type, message, functions, rest) => sentryEvent(type, message, functions.split(" ").reverse(), rest);
const inStack = (message) => raised("ValueError", message, "parse redeem");
const withFrames = (exception, frames) => ({
  exception: [{ ...exception, stacktrace: { frames: frames.toReversed() } }],
});
/** "?libssl" has no symbol, and "read@libssl" has. */
const crash = (frames) =>
  withFrames(
    { type: "SIGSEGV" },
    frames.split(" ").map((frame) => {
      const [name, library] = frame.split(/[?@]/);
      return { function: name, package: library && `/usr/lib/${library}.so.3` };
    }),
  );
const java = (message, frames) =>
  withFrames(
    { type: "ParseException", value: message },
    frames
      .split(" ")
      .map((frame) => ({ module: frame.replace(/\.\w+$/, ""), function: frame.split(".").at(-1), filename: "A.java" })),
  );

/** Frames are "file#function". */
const script = (type, value, frames) =>
  withFrames(
    { type, value },
    frames.split(" ").map((frame) => ({ filename: `src/${frame.split("#")[0]}.js`, function: frame.split("#")[1] })),
  );
const forTwoCallers = (type, value, frames) =>
  ["pay#charge", "mail#send"].map((caller) => script(type, value, `${frames} ${caller} app#handle`));
const said = (...messages) => messages.map((message) => ({ message }));
const LONG_QUERY = `select ${Array(70).fill("total").join(", ")} from orders:`;

function outcomesOf(events, matcher = new Matcher()) {
  return events.map((event) => {
    const match = matcher.add(matcher.known.size, profile(event));
    return match?.outcome ?? "is apart";
  });
}

describe("the second of two", () => {
  const library = "org.parser.Reader.next org.parser.Reader.object org.parser.Reader.value org.parser.Mapper.read";
  test.each([
    [
      "joins",
      "a fault from another caller",
      raised("KeyError", "'a'", "total cart"),
      raised("KeyError", "'a'", "total refund"),
    ],
    [
      "joins",
      "a throw with one frame more",
      raised("Denied", "no", "grant login view"),
      raised("Denied", "no", "grant audited login view"),
    ],
    [
      "is apart",
      "a throw for another caller",
      raised("HttpError", "no", "request charge view"),
      raised("HttpError", "no", "request refund view"),
    ],
    [
      "is apart",
      "a check for another caller",
      raised("TypeError", "no", "require_text charge"),
      raised("TypeError", "no", "require_text refund"),
    ],
    [
      "is suggested",
      "an unmarked library for another caller",
      java("no", `${library} com.shop.Cart.load`),
      java("no", `${library} com.shop.Rates.load`),
    ],
    [
      "is apart",
      "another culprit under the same callers",
      raised("KeyError", "'a'", "tax a b c d e"),
      raised("KeyError", "'a'", "fee a b c d e"),
    ],
    [
      "is suggested",
      "another type from the same stack",
      raised("OSError", "gone", "read load"),
      raised("EOFError", "gone", "read load"),
    ],
    ["is apart", "another service", inStack("bad code 'a'"), { ...inStack("bad code 'b'"), tags: { service: "cart" } }],
    [
      "is apart",
      "another custom fingerprint",
      inStack("bad"),
      { ...inStack("bad"), fingerprint: ["{{ default }}", "north"] },
    ],
    ["is apart", "another status", inStack("failed with status 401"), inStack("failed with status 503")],
    ["joins", "another quoted value", inStack("bad voucher code 'AB CD'"), inStack("bad voucher code 'ZZ'")],
    ["joins", "another user", inStack("user anna has no plan"), inStack("user ben has no plan")],
    ["joins", "another unknown command", inStack('unknown command "HELO"'), inStack('unknown command "PING"')],
    ["joins", "another file", inStack("cannot open a.png"), inStack("cannot open cv.pdf")],
    [
      "is suggested",
      "another attribute",
      inStack("'Cart' object has no attribute 'tax'"),
      inStack("'Cart' object has no attribute 'fee'"),
    ],
    ["is suggested", "another program", inStack("ffmpeg ended with an error"), inStack("git ended with an error")],
    [
      "is suggested",
      "another quoted reason",
      inStack('upload ended with reason "too big"'),
      inStack('upload ended with reason "no disk"'),
    ],
    ["is apart", "another message altogether", inStack("no decoder for the audio"), inStack("password was rejected")],
    [
      "joins",
      "another user, with no stack",
      { message: "No plan for user 'anna'" },
      { message: "No plan for user 'ben'" },
    ],
    [
      "is suggested",
      "another word, with no stack",
      { message: "The nightly backup of orders has ended" },
      { message: "The nightly backup of orders has begun" },
    ],
    [
      "joins",
      "a crash with fewer symbols",
      crash("seal@libssl write@libssl send flush run"),
      crash("?libssl write@libssl send flush run"),
    ],
    ["is apart", "a crash in another function of one loop", crash("draw a b c d e f"), crash("save a b c d e f")],
    ["is apart", "a crash of which almost nothing is known", crash("? ?"), crash("? ? ?")],
    [
      "is suggested",
      "another check of one caller",
      raised("Timeout", "late", "check_stock pay view"),
      raised("Timeout", "late", "check_fraud pay view"),
    ],
    [
      "is apart",
      "a camel-case check for another caller",
      ...forTwoCallers("Error", "must be positive", "guard#failWith guard#assertPositive"),
    ],
    [
      "is apart",
      "a client's failed request for another caller",
      ...forTwoCallers("Error", "Request failed with status code 500", "http#request http#post"),
    ],
    [
      "is apart",
      "a library's TypeError for another caller",
      ...forTwoCallers("TypeError", "fetch failed", "http#request"),
    ],
    [
      "joins",
      "an engine's TypeError for another caller",
      ...forTwoCallers("TypeError", "rows.map is not a function", "table#draw"),
    ],
    ["is suggested", "no message from the same line", inStack("the cart is null"), inStack("")],
    ["is suggested", "another quoted constant", inStack("no secret 'PAY_KEY'"), inStack("no secret 'MAIL_KEY'")],
    [
      "is suggested",
      "another reason after a long query",
      inStack(`${LONG_QUERY} deadlock`),
      inStack(`${LONG_QUERY} no permission`),
    ],
    ["joins", "another name, with no stack", ...said("User anna has no plan", "User ben has no plan")],
    ["joins", "another host of one kind, with no stack", ...said("Could not reach web1", "Could not reach web2")],
    ["is apart", "another name with a digit, with no stack", ...said("Could not reach s3", "Could not reach ec2")],
    [
      "is apart",
      "another thing of a user's, with no stack",
      ...said("Cannot sync user profile", "Cannot sync user permissions"),
    ],
    [
      "is apart",
      "another state, with no stack",
      ...said("Payment stopped, account frozen", "Payment stopped, account overdrawn"),
    ],
    [
      "is apart",
      "another file of the program's, with no stack",
      ...said("Cannot read config.json", "Cannot read secrets.json"),
    ],
  ])("%s: %s", (outcome, _, first, second) => {
    expect(outcomesOf([first, second])).toEqual(["is apart", outcome]);
  });
});

test("a key that the source line does not spell came from the data", () => {
  const missing = (key, line) =>
    withFrames({ type: "KeyError", value: `'${key}'` }, [{ filename: "a.py", function: "f", context_line: line }]);
  expect(outcomesOf([missing("anna", "plans[name]"), missing("ben", "plans[name]")])[1]).toBe("joins");
  expect(outcomesOf([missing("tax", "row['tax']"), missing("fee", "row['fee']")])[1]).not.toBe("joins");
});

const names = (prefix, count) =>
  Array.from({ length: count }, (_, index) => prefix + String(index).replace(/\d/g, (digit) => "abcdefghij"[digit]));

test("frames that many of the project's stacks share stop being evidence", () => {
  const pair = [crash("hash lookup emit open_tab"), crash("hash lookup emit close_window")];
  expect(outcomesOf(pair)[1]).toBe("joins");
  const others = names("f_", 60).map((name) => crash(`${name} hash lookup emit`));
  expect(outcomesOf([...others, ...pair]).at(-1)).toBe("is apart");
});

test("a stack stays evidence however many values it has thrown", () => {
  const outcomes = outcomesOf(names("", 500).map((code) => inStack(`bad voucher code '${code}'`)));
  expect(new Set(outcomes.slice(1))).toEqual(new Set(["joins"]));
});

test("a chain of stacks, each like the last, does not become one issue", () => {
  const functions = names("f_", 40);
  const matcher = new Matcher();
  const matches = functions
    .slice(0, 20)
    .map((_, start) => matcher.add(start, profile(crash(functions.slice(start, start + 12).join(" ")))));
  expect(matches.slice(1).every((match) => match.verdict.score >= match.verdict.weights.threshold)).toBe(true);
  expect(new Set(matches.map((match) => match?.founderId ?? 0)).size).toBeGreaterThan(2);
});

test("the index offers a bounded few, and still finds an old bug among hundreds that share its frames", () => {
  const index = new FrameIndex();
  const bugs = names("f_", 500).map((name) => raised("KeyError", "'a'", `get ${name} view`));
  const offered = bugs.map((event, id) => index.add(id, profile(event)).length);
  expect(Math.max(...offered)).toBeLessThanOrEqual(16);
  expect(index.add(500, profile(raised("KeyError", "'a'", "get f_f cron")))[0]).toBe(5);
});

test("stacks are set side by side with their shared frames on one row", () => {
  const matcher = new Matcher();
  const [ours, theirs] = ["seal@libssl send retry run", "?libssl send run main_loop"].map(
    (frames) => matcher.weighed(profile(crash(frames))).frames,
  );
  expect(alignStacks(ours, theirs).map((row) => row.map((frame) => frame && (frame.name ?? "?")))).toEqual([
    ["seal", "?"],
    ["send", "send"],
    ["retry", undefined],
    ["run", "run"],
    [undefined, "main_loop"],
  ]);
});

test.each([
  ["joins", { filename: "shop/money.py", context_line: "return amount + fee" }],
  ["is apart", { filename: "shop/money.py", context_line: 'raise TypeError("no amount")' }],
  ["is apart", { filename: "json/decoder.py" }],
])("a TypeError for another caller %s where it comes from %j", (outcome, thrower) => {
  const from = (caller) =>
    withFrames({ type: "TypeError", value: "no amount" }, [
      { ...thrower, function: "add" },
      { filename: "shop/views.py", function: caller },
    ]);
  expect(outcomesOf([from("pay"), from("refund")])[1]).toBe(outcome);
});
