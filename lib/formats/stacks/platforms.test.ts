import fc from "fast-check";
import { expect, test } from "vitest";
import { culpritOf, isInApp } from "@/lib/grouping/frames";
import { LIMITS } from "@/lib/limits";
import { cutStack } from "./cut";
import { stackLineOf } from "./lines";
import { parseStack } from "./parse";
import { SAMPLES } from "./samples";

const describeFrame = (frame) =>
  `  ${[frame.module, frame.function, frame.file, frame.line].filter(Boolean).join(" ")}${isInApp(frame) ? "" : " (library)"}`;
const describe = ({ type, message, frames, suppressed = [], isGroup, isMember }) => [
  `${isMember ? "member " : ""}${isGroup ? "group " : ""}${type}: ${message}`,
  ...frames.map(describeFrame),
  ...suppressed.flatMap(describe).map((line) => `  suppressed ${line}`),
];
const outline = (text) => {
  const { platform, exceptions } = parseStack(text);
  return [platform, ...exceptions.flatMap(describe)].join("\n");
};

test("each platform's stacks", () => {
  const outlines = Object.entries(SAMPLES).map(([name, text]) => `${name}: ${outline(text)}`);
  expect(outlines.join("\n\n")).toMatchInlineSnapshot(`
    "javaSuppressed: java
    java.lang.RuntimeException: no order
      shop.Orders submit Orders.java 41
    java.lang.IllegalStateException: closed
    for the night
      shop.Store open Store.java 7
      suppressed java.io.IOException: on close
      suppressed   shop.Files close Files.java 9
      suppressed java.lang.Error: nested
      suppressed java.io.EOFException: 
      suppressed   shop.Files read Files.java 3
    java.sql.SQLException: deadlock

    pythonChain: python
    shop.declined: got ValueError: no
      <module> main.py 3
    KeyError: 'sku'
      lookup cart.py 8

    pythonGroup: python
    RuntimeError: gave up
      <module> main.py 9
    group ExceptionGroup: tasks failed (3 sub-exceptions)
      run main.py 8
    member ValueError: bad
      total cart.py 1
    member group ExceptionGroup: inner (1 sub-exception)
    member KeyError: 'to'
      send mail.py 3
    member OSError: 3

    nodeCrash: javascript
    Error: Cannot find module 'nope'
    Require stack:
    - /srv/main.js
      Module._load node:internal/modules/cjs/loader 1341 (library)
      start /srv/main.js 1

    nodeGroup: javascript
    group AggregateError: All promises were rejected
      quote /srv/rates.js 3
    member TypeError: no rate
      parse /srv/feed.js 1
    RangeError: too late
      check /srv/feed.js 9
    member Error: refused
      connect /srv/bank.js 2
    member Error: closed
      read /srv/bank.js 7

    goPanic: go
    panic: runtime error: invalid memory address or nil pointer dereference
      example.com/shop/cart (*Cart).Total /srv/cart/cart.go 5
      main Map[...] /srv/main.go 7
      main main /srv/main.go 9

    goRepanic: go
    panic: again
      main main.func2 /srv/main.go 10
    panic: first
      main main /srv/main.go 12

    goZap: go
    : 
      go.uber.org/zap (*Logger).Error /root/go/pkg/mod/go.uber.org/zap@v1.27.0/logger.go 263 (library)
      main charge /srv/pay.go 31
      runtime main /usr/local/go/src/runtime/proc.go 283 (library)

    dotnetInner: dotnet
    group System.AggregateException: One or more errors occurred.
      Shop.Program Run /src/Program.cs 9
    member Shop.OrderException: no order
      Shop.Orders SubmitAsync C:\\My Shop\\Orders.cs 41
      Shop.Cart .ctor
    System.Net.Sockets.SocketException: Connection refused
      System.Net.Sockets.Socket Connect (library)
    member System.TimeoutException: late
      Shop.Mail Send

    dotnetFramework: dotnet
    System.Exception: outer
      Shop.Cart Total
    System.FormatException: inner
      Shop.Price Parse

    rubyUncaught: ruby
    Shop::Failed: no total
      Shop::Cart total /srv/cart.rb 9
      Kernel loop <internal:kernel> 168 (library)
      <main> /srv/main.rb 3
    ZeroDivisionError: divided by 0
      / /srv/cart.rb 7
      block in total /srv/cart.rb 7

    rails: ruby
    NoMethodError: undefined method \`name' for nil
      send_action lib/action_controller/metal.rb 6 (library)
      app/views/posts/show.html.erb 5
      show app/controllers/posts_controller.rb 22

    railsCause: ruby
    ActiveRecord::StatementTimeout: locked
      Post publish app/models/post.rb 3
    SQLite3::BusyException: busy
      Post publish app/models/post.rb 2

    phpChain: php
    App\\Failed: no order
      App\\Cart build /srv/src/Cart.php 35
      {main} /srv/index.php 17
    PDOException: gone in a flash
      App\\Db {closure} /srv/src/Db.php 12
      array_map (library)
      {main} /srv/index.php 4

    laravel: php
    App\\Late: late
      Http\\Client send /srv/vendor/http/Client.php 16 (library)
      {main} /srv/app/Pay.php 64
    PDOException: gone
      {main} /srv/app/Db.php 5

    rustShort: rust
    panic: assertion \`left == right\` failed
    left: 1
    right: 2
      src/main.rs 2

    rustOld: rust
    panic: no 'sku', sorry
      src/cart.rs 4

    rustBacktrace: rust
    panic: no total
      core::panicking::panic_fmt (library)
      shop::Cart::total ./src/cart.rs 1
      main (library)"
  `);
});

test.each(Object.keys(SAMPLES))("%s reads the same below log text, and without blank lines", (name) => {
  const text = SAMPLES[name];
  const frames = (printed) => parseStack(printed).exceptions.map(({ type, frames }) => ({ type, frames }));
  expect(frames(`Job 7 (nightly) failed\n${text.replace(/\n+/g, "\n")}`)).toEqual(frames(text));
});

test("a panic that Go's HTTP server recovers from is blamed on the handler", () => {
  const { exceptions } = parseStack(`http: panic serving 10.0.0.1:4411: nil map
goroutine 7 [running]:
main.logPanics.func1()
\t/srv/recover.go:8 +0xbe
panic({0x6c, 0x7d})
\t/usr/local/go/src/runtime/panic.go:770 +0x132
main.save({0x7d, 0xc0}, 0xc0)
\t/srv/save.go:14 +0x2c`);
  expect(exceptions).toMatchObject([{ type: "panic", message: "nil map" }]);
  expect(culpritOf(exceptions).function).toBe("save");
});

test.each(Object.keys(SAMPLES))(
  "%s has no line or column that JSON cannot hold, however many digits are printed",
  (name) => {
    const { exceptions } = parseStack(SAMPLES[name].replace(/(?<=:|line |\()\d+/g, "9".repeat(320)));
    expect(JSON.stringify(exceptions)).not.toMatch(/"(?:line|column)":null/);
  },
);

test("a heading may follow log text on its line", () => {
  const { exceptions } = parseStack("error: request failed with TypeError: no\n    at total (/srv/cart.js:1:2)");
  expect(exceptions).toMatchObject([{ type: "TypeError", message: "no" }]);
});

test("PHP's throw site outlasts a long message", () => {
  const { exceptions } = parseStack(`Uncaught Error: ${"x ".repeat(5000)}in /srv/a.php:3\nStack trace:\n#0 {main}`);
  expect(exceptions[0].frames).toEqual([{ function: "{main}", file: "/srv/a.php", line: 3 }]);
});

test("suppressed exceptions are cut to the limits too", () => {
  const stackText = `a.Error\n\tat a.B.c(B.java:1)${"\n\tSuppressed: a.Late\n\t\tat a.B.d(B.java:2)".repeat(100)}`;
  const cut = cutStack({ ...parseStack(stackText), stackText });
  expect(cut.stackCut).toBe(true);
  expect(cut.exceptions[0].suppressed).toHaveLength(LIMITS.exceptionsPerEvent);
});

const LINES = Object.values(SAMPLES).flatMap((text) => text.split("\n"));

test("the test of a line's first word turns away no line of a stack", () => {
  // An indented line is not put to that test.
  for (const line of LINES) expect(stackLineOf(line.trim()), line).toEqual(stackLineOf(` ${line}`));
});

test("any mix of lines gives frames or nothing", () => {
  const piece = fc.tuple(fc.constantFrom(...LINES), fc.nat(60), fc.string()).map(([a, end, b]) => a.slice(0, end) + b);
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.constantFrom(...LINES), piece), { size: "medium" }), (lines) => {
      const exceptions = parseStack(lines.join("\n"))?.exceptions;
      return !exceptions || exceptions.flatMap((one) => [one, ...(one.suppressed ?? [])]).some((one) => one.frames[0]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a line that repeats any part of a stack's line to the greatest length still finishes", () => {
  fc.assert(
    fc.property(fc.constantFrom(...LINES), fc.nat(), fc.integer({ min: 1, max: 12 }), (line, at, length) => {
      const start = at % (line.length + 1);
      const part = line.slice(start, start + length) || " ";
      const hostile = `${line.slice(0, start)}${part.repeat(LIMITS.logLineBytes / part.length)}\0`;
      expect(() => stackLineOf(hostile)).not.toThrow();
      expect(parseStack(`${hostile}\n${SAMPLES.goPanic}`)).toBeDefined();
    }),
    { seed: 1, numRuns: 300 },
  );
});
