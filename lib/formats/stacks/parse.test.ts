import { inspect } from "node:util";
import { expect, test } from "vitest";
import { parseStack } from "./parse";
import { printStack } from "./print";

const outline = (text) =>
  parseStack(text).exceptions.map(({ type, message, frames }) => [
    `${type}: ${message}`,
    ...frames.map(({ module, function: name, file, line }) => [module, name, file, line].filter(Boolean).join(" ")),
  ]);

const JAVA = `10:00:01 ERROR the request failed
Exception in thread "main" shop.OrderException: no order
over two lines
\tat app//shop.Orders.submit(Orders.java:41) ~[shop.jar:1.0]
\tat java.base/jdk.internal.reflect.Accessor.invoke0(Native Method)
\tSuppressed: java.io.IOException: on close
\t\tat shop.Files.close(Files.java:9)
\tCaused by: java.io.EOFException
\t\tat shop.Files.read(Files.java:3)
Caused by: java.sql.SQLException: deadlock
\tat shop.Store.<init>(Store.java:7)
\t... 2 more`;

const PYTHON = `Traceback (most recent call last):
  File "shop/cart.py", line 8, in lookup
    return prices[sku]
           ~~~~~~^^^^^
KeyError: 'sku'

During handling of the above exception, another exception occurred:

Traceback (most recent call last):
  File "C:\\shop\\main.py", line 3, in <module>
    submit()
  File "shop/orders.py", line 20, in submit
    raise OrderFailed("no order")
shop.errors.OrderFailed: no order`;

test("Java: causes count, and suppressed exceptions do not", () => {
  expect(outline(JAVA)).toEqual([
    [
      "shop.OrderException: no order\nover two lines",
      "shop.Orders submit Orders.java 41",
      "jdk.internal.reflect.Accessor invoke0",
    ],
    ["java.sql.SQLException: deadlock", "shop.Store <init> Store.java 7"],
  ]);
});

test("Python: the last traceback comes first, and so does its last frame", () => {
  expect(outline(PYTHON)).toEqual([
    ["shop.errors.OrderFailed: no order", "submit shop/orders.py 20", "<module> C:\\shop\\main.py 3"],
    ["KeyError: 'sku'", "lookup shop/cart.py 8"],
  ]);
  expect(parseStack(PYTHON).exceptions[1].frames[0].source.line).toBe("return prices[sku]");
});

test("V8", () => {
  const text = `Uncaught TypeError: x is undefined
    at new Cart (C:\\Program Files (x86)\\shop\\cart.js:4:9)
    at Array.map (<anonymous>)
    at async Layer.handle [as request] (https://shop.example:8080/app.js:95:5)
    at /srv/main.js:1:2`;
  expect(outline(text)).toEqual([
    [
      "TypeError: x is undefined",
      "new Cart C:\\Program Files (x86)\\shop\\cart.js 4",
      "Array.map",
      "Layer.handle https://shop.example:8080/app.js 95",
      "/srv/main.js 1",
    ],
  ]);
});

test("an error with a cause, as this very Node prints it", () => {
  const inner = () => new RangeError("too far");
  const outer = () => new Error("failed", { cause: inner() });
  expect(outline(inspect(outer())).map(([heading, top]) => [heading, top.split(" ")[0]])).toEqual([
    ["Error: failed", "outer"],
    ["RangeError: too far", "inner"],
  ]);
});

test("Firefox and Safari", () => {
  expect(outline("total@https://shop.example/cart.js:4:9\n@https://shop.example/main.js:1:2")).toEqual([
    [": ", "total https://shop.example/cart.js 4", "https://shop.example/main.js 1"],
  ]);
});

test.each([JAVA, PYTHON])("what is printed reads back the same: %#", (text) => {
  expect(outline(printStack(parseStack(text)))).toEqual(outline(text));
});

test.each(["", "errors like timeout", "write to ops@example.com", "What failed\nat noon (yesterday)"])(
  "%j is no stack",
  (text) => {
    expect(parseStack(text)).toBeUndefined();
  },
);
