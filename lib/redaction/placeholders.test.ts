import { expect, test } from "vitest";
import { createPlaceholders } from "./placeholders";
import { redactionRulesSchema } from "./rules";

function masking(texts, { rules = {}, secret = "one" } = {}) {
  const placeholders = createPlaceholders(redactionRulesSchema.parse(rules), secret);
  for (const text of texts) placeholders.learn(text);
  return { placeholders, masked: texts.map((text) => placeholders.mask(text)) };
}
const kindsOnly = (text) => text.replace(/(?<=[A-Z]{4})-[\da-f]{8}/g, "");

test.each([
  ["mail to jo.doe@example.org bounced", "mail to EMAIL bounced"],
  ["GET /verify?email=jo%40example.org&x=1", "GET /verify?email=EMAIL&x=1"],
  ["call +49 30 1234 5678 or (415) 555-2671", "call PHONE or PHONE"],
  ["phone=4155552671", "phone=PHONE"],
  ["from 203.0.113.7:5432 and 2001:db8::8a2e:370:7334, not 127.0.0.1", "from ADDRESS:5432 and ADDRESS, not 127.0.0.1"],
  ["user_id=42 userId: 43 uid=1001 customer_id='c-9'", "user_id=USER userId: USER uid=USER customer_id='USER'"],
  ['{"username": "ana maria", "n": 3}', '{"username": "USER", "n": 3}'],
  ['"user":{"id":7,"name":"Ana"},"id":"e1"', '"user":{"id":USER,"name":"USER"},"id":"e1"'],
  [
    "user 4711 opened /users/4711/cart; Invalid user oracle from x",
    "user USER opened /users/USER/cart; Invalid user USER from x",
  ],
  [
    '{"origin":"https://shop.example.com","email":"jo@example.org"}',
    '{"origin":"https://shop.example.com","email":"EMAIL"}',
  ],
  [
    '"user":{"geo":{"city":"Bonn"},"id":"8812","name":"Ana"},"name":"x"',
    '"user":{"geo":{"city":"USER"},"id":"USER","name":"USER"},"name":"x"',
  ],
  ["user: { id: 8812, name: 'Ana Maria' }", "user: { id: USER, name: 'USER' }"],
  ['["X-User-Id","u-9921"],["user_id",8812]', '["X-User-Id","USER"],["user_id",USER]'],
  ['{"key":"enduser.id","value":{"stringValue":"8812"}}', '{"key":"enduser.id","value":{"stringValue":"USER"}}'],
  [
    "Key (user_id)=(8812), userId 8813, no cart for user with id 7",
    "Key (user_id)=(USER), userId USER, no cart for user with id USER",
  ],
  ["?phone=%2B4915112345678 client_ip:2001:db8::8a2e:370:7334", "?phone=PHONE client_ip:ADDRESS"],
  ["on ip-10-0-3-17.ec2.internal for jo.doe@exam…", "on ip-ADDRESS.ec2.internal for EMAIL…"],
  ["search for user:c1234", "search for user:USER"],
  ["password=hunter2 and sk-ant-api03-abcdefghijklmnopqrstuvwxyz0123456789", "password=SECRET and SECRET"],
  ["card 4111 1111 1111 1111", "card SECRET"],
  [
    String.raw`{"raw":"line\n10.0.0.7 \u003cjo@example.org\u003e {\"user_id\":\"u77\"}"}`,
    String.raw`{"raw":"line\nADDRESS \u003cEMAIL\u003e {\"user_id\":\"USER\"}"}`,
  ],
  ["\u001B[31m10.0.0.7\u001B[0m", "\u001B[31mADDRESS\u001B[0m"],
])("%j goes as %j, and comes back whole", (text, expected) => {
  const { placeholders, masked } = masking([text]);
  expect([kindsOnly(masked[0]), placeholders.restore(masked[0])]).toEqual([expected, text]);
});

test.each([
  "user not found; 42 users affected in issue 42; users:>10 assigned:me user=null",
  "const user = await db.find(id); f(userId: string, customerId: number); author = models.ForeignKey(User)",
  "user_id = user.id; charge(user=user, author=request.user, customer=load(id))",
  "Failed to load user: timeout; cannot create customer: connection refused; login: failed in app/account/oauth2.py",
  "release checkout@3.9.0 at 2026-03-01T10:00:00.000Z in checkout/db.py:41, Chrome/131.0.0.0",
  "Timeout after <num> ms for user <*> from <ip>; password=[redacted]",
])("%j says nothing of a person, and stays", (text) => {
  expect(masking([text]).masked).toEqual([text]);
});

test("a value that one text names is masked in the others, unless it could be a count", () => {
  const { masked } = masking([
    "zebulon has 42 carts, c1234 has hunter2",
    "user=zebulon user_id=42 user_id=c1234 password=hunter2",
  ]);
  expect(kindsOnly(masked[0])).toBe("USER has 42 carts, USER has SECRET");
});

test("a word that may be an ordinary one is masked only where it is named, and never in source code", () => {
  const { masked, placeholders } = masking(["Invalid user checkout from x", "checkout is down"]);
  expect(masked.map(kindsOnly)).toEqual(["Invalid user USER from x", "checkout is down"]);
  expect(kindsOnly(placeholders.mask('f(user=buyer, user_id="u-77")', "source"))).toBe('f(user=buyer, user_id="USER")');
});

test("a value has one placeholder wherever it stands, and another under another secret", () => {
  const [alone] = masking(["jo@example.org"]).masked;
  expect(masking(["al@example.org", "user=jo@example.org"]).masked).toEqual([
    expect.not.stringMatching(alone),
    `user=${alone}`,
  ]);
  expect(masking(["jo@example.org"], { secret: "two" }).masked).not.toEqual([alone]);
});

test("a project's own rules count, and a restored value cannot break out of JSON", () => {
  const { placeholders, masked } = masking(['ticket T-"1"\\'], { rules: { expressions: ["T-\\S+"] } });
  expect(kindsOnly(masked[0])).toBe("ticket SECRET");
  expect(JSON.parse(placeholders.restoreInJson(JSON.stringify({ note: masked[0] })))).toEqual({
    note: 'ticket T-"1"\\',
  });
  expect(placeholders.restore("EMAIL-00000000")).toBe("EMAIL-00000000");
});
