import { expect, test } from "vitest";
import { maskMessage } from "./mask";

test.each([
  ["Timeout after 3000 ms on /api/orders/17", "Timeout after <num> ms on <path>"],
  ["took 950ms, then 1.5s", "took <num>ms, then <num>s"],
  ["offset -4 of order-1042", "offset <num> of order-<num>"],
  ["GET https://shop.example/a?b=1, twice", "GET <url>, twice"],
  ["no user jo.doe+x@example.org", "no user <email>"],
  ["export 3f6c1a52-9d0e-4b7a-8c11-52e0aa7d90b4 is gone", "export <uuid> is gone"],
  ["due 2026-03-01T10:00:00.123Z", "due <time>"],
  ["due Mon, 30 Nov 2026 11:45:00 AM", "due <time>"],
  ["read tcp 192.0.2.14:51872->[2001:db8::1]:443", "read tcp <ip>-><ip>"],
  ["cannot open C:\\temp\\a1.txt", "cannot open <path>"],
  ["shop.Cart@1b6d3586 at 0x7ffe", "shop.Cart@<hex> at <hex>"],
  ["charge ch_3NkX9aQ7 failed", "charge <id> failed"],
  ["items [1042, 7, 88]", "items [<num>]"],
  ["one\n\n two\nthree", "one two"],
])("%j is %j", (message, pattern) => {
  expect(maskMessage(message)).toBe(pattern);
});

test.each([
  "Request failed with status code 503",
  "HTTP 404",
  "429 Client Error",
  "KeyError 'currency'",
  "sha256 of utf8 in base64 on x509",
  "either/or",
])("%j has nothing to mask", (message) => {
  expect(maskMessage(message)).toBe(message);
});
