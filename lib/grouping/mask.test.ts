import { expect, test } from "vitest";
import { codesIn } from "./codes";
import { maskMessage, withoutUnits } from "./mask";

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

test.each([
  "Tuesday, December 1, 2026 at 1:15 PM EST",
  "Wed Apr  7 22:31:45 CEST 2019",
  "Tue Dec 01 2026 13:15:00 GMT+0100 (Central European Standard Time)",
  "1st March 2026",
  "March 3rd, 2026 9:05am",
  "12/01/2026 1:15:00 PM",
  "2026-12-01 13:15:00.123 +0000 UTC m=+12.001",
  "2026-12-01T13:15+01:00[Europe/Paris]",
  "01/Dec/2026:13:15:00 +0000",
  "01-DEC-26",
  "20261201T131500Z",
  "Monday",
  "11 pm",
])("%s is one time", (time) => {
  expect(maskMessage(`due ${time} again`)).toBe("due <time> again");
});

test.each([
  ["950ms", "12.4s", "2m30s", "1h2m3.5s", "3 minutes", "1 hour and 5 minutes", "PT5S", "PT1M30.5S", "850µs"],
  ["1.5 GB", "512MiB", "1,024 bytes", "20k"],
  ["1 row", "12 rows", "1,200 rows"],
  ["1st try", "12th try"],
  ["job_3f6c1a52-9d0e-4b7a-8c11-52e0aa7d90b4", "job_E2A4F9B0-17C3-4D58-9E6A-BB30D4C8F125"],
  ["web-7d9f8b6c5d-x2kqp", "web-5c6b7f9d8-qwrtz"],
  ["tmpab_xkqzr.csv", "tmpk3j2h1g0.csv"],
  ["Cart$$Lambda$412/0x0000000800c4b840", "Cart$$Lambda$63/1844169442", "Cart$$Lambda/0x00007f"],
  ["no price for Zoe\u0308", "no price for Zoë"],
  ["cannot open ‘/srv/a/in.csv’ now", "cannot open ‘/srv/b/out.csv’ now"],
  ["bad date “2026-03-01T10:00:00Z”", "bad date “2026-03-02T11:30:00+02:00”"],
  ["jdk.proxy2.$Proxy88", "jdk.proxy3.$Proxy7"],
  ["no serializer for Cart$Maker$kQXbwrpL", "no serializer for Cart$Maker$zzTmRvoP"],
  ["assets/cart-WzRkqTnb.js", "assets/cart-tY5-hG0s.js"],
])("%s is compared like its kin", (...values) => {
  expect(new Set(values.map((value) => withoutUnits(maskMessage(`after ${value} it broke`)))).size).toBe(1);
});

test.each([
  ["the server responded with a status of 404 after 500 ms", "404"],
  ["503 SERVICE_UNAVAILABLE for order 404", "503"],
  ["SQLSTATE[23000]: Integrity constraint violation: 1062 Duplicate entry 7", "1062 23000"],
  ["SQLSTATE[HY000] [2002] Connection refused", "2002 HY000"],
  ["(1213, 'Deadlock found')", "1213"],
  ["database or disk is full (code 13)", "13"],
  ["23505: duplicate key value", "23505"],
  ["ORA-00942 in SQLCODE=-803", "803 ORA-00942"],
  ["[WinError 10054] on port 8080 (os error 13)", "10054 13"],
  ["connect ECONNREFUSED 10.0.0.1:5432", "5432 ECONNREFUSED"],
  ["rpc error: code = Unavailable desc = gone", "Unavailable"],
  ["4 DEADLINE_EXCEEDED: after 3s", "DEADLINE_EXCEEDED"],
  ["HRESULT: 0x80070005 at 0x80001234", "0x80070005"],
  ["worker 12 received signal 15 (SIGTERM)", "15 SIGTERM"],
  ["ERROR in EMAIL 7: sha256 of Marker 5 returned 500 rows", ""],
])("%j keeps the codes %j", (message, codes) => {
  expect(codesIn(maskMessage(message)).join(" ")).toBe(codes);
});
