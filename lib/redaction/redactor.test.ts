import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRedactor } from "./redactor";
import { redactionRulesSchema } from "./rules";

const withRules = (rules: object) => createRedactor(redactionRulesSchema.parse(rules));
const redactor = withRules({});

// Put together here, so that secret scanners find nothing.
const RANDOM = "a1B2c3D4e5".repeat(3);
const JWT = ["ey" + "JhbGciOiJIUzI1NiJ9", "ey" + "JzdWIiOiIxIn0", RANDOM].join(".");
const pem = (edge: string) => `-----${edge} RSA PRIVATE` + " KEY-----";

/** What is to be masked stands «so». */
const bare = (marked: string) => marked.replace(/[«»]/g, "");
const masked = (marked: string, placeholder = "[redacted]") => marked.replace(/«[^»]*»/g, placeholder);

const SECRETS = [
  "login password=«hunter2» user=bob",
  "password=«secret»",
  "password: «swordfish»",
  "password: «swordfish» for user bob",
  "DB_PASSWORD = «p&ss;word!» next",
  'dbPassword="«two words»" next',
  'password="«a\\"b»" next',
  'password="«cut short»',
  "(token=«abc123»)",
  "token: «abc123def»",
  "X-Api-Key: «abcdef»",
  "bad API key: «abc123»",
  "aws_secret_access_key=«abc/def+ghi»",
  "PWD=«hunter2»",
  `session_id=«${RANDOM}»`,
  `auth=«${RANDOM}»`,
  "\u001B[36mpassword\u001B[0m=«hunter2» x",
  'body {"user":"bob","password":"«hunter2»"}',
  'msg="body {\\"password\\":\\"«hunter2»\\",\\"a\\":1}"',
  '1,"body {""password"":""«hunter2»""}",2',
  "{'user': 'bob', 'password': '«hunter2»'}",
  "<QueryDict: {'password': «['a]b']», 'next': ['/']}>",
  "[('Authorization', '«Bearer abc»'), ('Host', 'x')]",
  '{"password"=>"«hunter2»", "a"=>1}',
  "<password>«hunter2»</password>",
  "run --password «hunter2» --verbose",
  "run --api-key=«abc» x",
  "Command ['x', '--password', '«hunter2»'] failed",
  "mysql -u root -p«hunter2» db",
  "docker login -u bob -p «hunter2» registry.example.com",
  "docker login -p '«two words»' -u bob",
  "Command ['docker', 'login', '-u', 'bob', '-p', '«hunter2»'] failed",
  "redis-cli -a «hunter2» ping",
  'redis-cli -h cache -p 6379 -a "«two words»" ping',
  "mongosh -u bob -p «hunter2» shop",
  "sshpass -p «x»",
  "sshpass -v -p «hunter2» ssh -p 22 host",
  "postgres://bob:«p@ss/hunter2»@db/x",
  "https://bob:«p@ss/hunter2»@example.com/x",
  "https://bob:«hunter2»@example.com/users/bob@example.com",
  "postgres://bob:«hunter2»@db/x?user=bob@example.com",
  "curl -s -u bob:«hunter2» https://example.com",
  "Authorization: Bearer «abc.def» sent",
  "authorization=Basic «Ym9iOnB3»",
  'Authorization: Digest «username="a", response="b"»\nHost: x',
  `sent Bearer «${RANDOM}»`,
  "sent Basic «Ym9iOmh1bnRlcjI=»",
  "Cookie: «a=1; sid=xyz» sent",
  'Cookie: «a={"x":1}; b="y z"; sid=xyz» sent',
  "map[Cookie:«[a=1]»]",
  'with password "«hunter2»"',
  "Set-Cookie: «sid=xyz»; Path=/; HttpOnly",
  "postgres://bob:«hunter2»@db:5432/app",
  "redis://:«p@ss»@cache",
  "amqp://bob:«a/b#c»@queue",
  `https://«${RANDOM}»@example.com/repo`,
  "bob:«hunter2»@tcp(db:3306)/app",
  "GET /a?access_token=«abc»&page=2 HTTP/1.1",
  "GET /a?user%5Bpassword%5D=«abc»&page=2",
  "next=%2Fa%3Ftoken%3D«abc»%26page%3D2",
  `GET /maps?key=«${RANDOM}»&q=1`,
  "Server=db;Password=«hunter2»;User Id=sa;",
  "CREATE USER bob IDENTIFIED BY '«it''s»';",
  "ALTER ROLE bob WITH PASSWORD '«hunter2»' VALID",
  `got «${JWT}» back`,
  `${pem("BEGIN")}«\n${RANDOM}\n${RANDOM}==\n»${pem("END")} loaded`,
  `${pem("BEGIN")}«\n${RANDOM}»…`,
  `${pem("BEGIN")}«\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,0A1B\n\n${RANDOM}»…`,
  ...["ghp" + "_", "sk-" + "ant-api03-", "sk" + "_live_", "xox" + "b-", "AI" + "za", "glpat" + "-"].map(
    (prefix) => `using «${prefix}${RANDOM}» now`,
  ),
  `id «${"AK" + "IA"}ABCDEFGH12345678»`,
  "card «4111111111111111».",
  "in 2024 «4111 1111 1111 1111» 123",
  "«5555-5555-5555-4444» declined",
  "amex «3782 822463 10005»",
];

const HARMLESS = [
  "Failed password for root from 10.0.0.1 port 22",
  "token expired",
  "docker run -p 8080:80 web",
  "docker login --password-stdin && docker run -p 80:80 web",
  "redis-cli -p 6379 ping",
  "sshpass -e ssh -p 22 host",
  "mysql -u root -p shop",
  "password= user=bob",
  "secrets: 4 loaded",
  "c.e.JwtToken : Generating a new one",
  "def login(password: str, token=None):",
  "const token = jwt.sign({ id })",
  "sk-learn-pipeline-version-2-model",
  "invalid token: expired",
  "invalid token: signature does not match",
  "Unexpected token: '<'",
  "max_tokens=100 tokens=5 token_count=7 password_length=12",
  'password authentication failed for user "bob"',
  "Access denied for user 'a'@'b' (using password: YES)",
  "failed to reset password: account is locked",
  "cannot read secret: connection refused",
  "open /etc/passwd: busy",
  "pam_unix(passwd:chauthtok): password changed",
  "cache key=user:5",
  "role=master key=user:5",
  "session opened",
  "sessionid:0x14ed93111f2005b",
  "duplicate primary key: 17",
  "auth=ok bypass=abc",
  "PWD=/home/x OLDPWD=/",
  "password=null has_password=1 password=*** password=",
  "token=android.os.BinderProxy@3a5f2c1",
  "PublicKeyToken=7cec85d7bea7798e",
  "--password is required",
  "Bearer token missing, Basic authentication failed",
  "Authorization: missing",
  'password = request.form["password"]',
  "token = get_token(user)",
  "connect(user=user, password=password)",
  'input("Password: ")',
  "if password == other",
  "http://example.com:8080/users/bob@example.com",
  "ssh://git@example.com/repo",
  "task-0123456789abcdef0123456789",
  "at 1700000000004 1700000000000004 1700000000000000004",
  "blk_-4980916519894289629 blk_4111111111111111 a4111111111111111 0.4111111111111111",
  "4111111111111112",
  "bob@example.com +1 415 555 2671 10.1.2.3",
  '{ "a" : 12345678901234567890, "b": "\\u00e9\\/", "password": null, "cookie": "0.5.0" }',
  '{"fields":["password","email"],"token":{"type":"word"}}',
];

describe("text", () => {
  it.each(SECRETS)("masks %s", (marked) => {
    expect(redactor.text(bare(marked))).toBe(masked(marked));
    expect(redactor.text(masked(marked))).toBe(masked(marked));
  });

  it.each(SECRETS)("masks, within a string of JSON, %s", (marked) => {
    expect(redactor.text(JSON.stringify({ log: bare(marked) }))).toBe(JSON.stringify({ log: masked(marked) }));
  });

  it.each(HARMLESS)("keeps %s", (text) => {
    expect(redactor.text(text)).toBe(text);
  });
});

describe("JSON", () => {
  it.each([
    ['{ "password" : 1234,\n "n": 1.0 }', '{ "password" : "[redacted]",\n "n": 1.0 }'],
    ['{"p\\u0061ssword":"x1"}', '{"p\\u0061ssword":"[redacted]"}'],
    ['{"a":NaN,"secret":{"b":["x1"]}}', '{"a":NaN,"secret":{"b":["[redacted]"]}}'],
    ['[["Cookie","a=1"],["Host","x"]]', '[["Cookie","[redacted]"],["Host","x"]]'],
    ['{"cookies":[["a","1"]]}', '{"cookies":[["a","[redacted]"]]}'],
    ['{"name":"DB_PASSWORD","value":"x1"}', '{"name":"DB_PASSWORD","value":"[redacted]"}'],
    ['["run","--token","abc","x"]', '["run","--token","[redacted]","x"]'],
    ['{"u":"redis:\\/\\/:x1@h"}', '{"u":"redis://:[redacted]@h"}'],
    ['{"pwd":"x1"}\n{"pwd":"x2"}', '{"pwd":"[redacted]"}\n{"pwd":"[redacted]"}'],
    ['{"password":"cut sho', '{"password":"[redacted]'],
  ])("%s", (json, expected) => {
    expect(redactor.text(json)).toBe(expected);
  });

  it("reads any depth", () => {
    const nest = (value: string) => `${'{"a":['.repeat(100_000)}{"password":"${value}"}${"]}".repeat(100_000)}`;
    expect(redactor.text(nest("x1")) === nest("[redacted]")).toBe(true);
  });

  it("reads strings of JSON within each other", () => {
    const wrap = (password: string) =>
      [1, 2, 3, 4, 5].reduce((body) => JSON.stringify({ body }), JSON.stringify({ password }));
    expect(redactor.text(wrap("x1"))).toBe(wrap("[redacted]"));
  });
});

describe("a project's rules", () => {
  it.each([
    [{ expressions: ["ORD-\\d+"] }, "lost «ORD-1» and «ORD-22»"],
    [{ expressions: ["pin (\\d+)"] }, "pin «1234» set"],
    [{ expressions: ["[a-z]+"] }, "«abc» 1"],
    [{ keys: ["tenant_pin"] }, "tenantPin=«1» X-Tenant-Pin: «2» pin=3"],
    [{ keys: ["Пароль", "social security"] }, 'пароль=«1» {"social security": "«2»"}'],
  ])("%j masks %s", (rules, marked) => {
    expect(withRules(rules).text(bare(marked))).toBe(masked(marked));
    expect(withRules(rules).text(masked(marked))).toBe(masked(marked));
  });

  it("masks the rest of a text that an expression matches too often", () => {
    expect(withRules({ expressions: ["7"] }).text("7 ".repeat(3000))).toBe(`${"[redacted] ".repeat(2000)}[redacted]`);
  });

  it.each([
    ["emails", "[email]", "to <«bob.b+x@mail.example.com»>, not react@19.3.1 or logo@2x.png"],
    ["phones", "[phone]", "«+1 415 555 2671», «(415) 555-2671», «415-555-2671», phone=«4155552671»"],
    ["phones", "[phone]", "2024-01-02 03:04:05 +0100 200 1234 id 4155552671"],
    ["addresses", "[address]", "from /«10.1.2.3»:80 and [«2001:db8::1»]:443, not 127.0.0.1"],
    ["addresses", "[address]", "Chrome/120.0.0.0 1.2.3.4.5 12:30:45 aa:bb:cc:dd:ee:ff std::abc"],
    ["addresses", "[address]", "ship to «221B Baker Street», or «Hauptstraße 5»"],
  ])("masks %s as %s in %s", (kind, placeholder, marked) => {
    expect(withRules({ personal: [kind] }).text(bare(marked))).toBe(masked(marked, placeholder));
  });

  it.each([{ keys: ["-"] }, { personal: ["names"] }, { expressions: [".*"] }, { other: 1 }])("refuses %j", (rules) => {
    expect(redactionRulesSchema.safeParse(rules).success).toBe(false);
  });
});

describe("any input", () => {
  const everything = withRules({ personal: ["emails", "phones", "addresses"], expressions: ["ORD-(\\d+)"] });
  const piece = fc.oneof(
    fc.constantFrom(...SECRETS.map(bare), ...HARMLESS),
    fc.constantFrom("password", "token", "Cookie", "ORD-1", ..."=: \n\"'\\,;&[]{}"),
    fc.string({ maxLength: 4 }),
  );
  const text = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(""));

  it("is masked once and for all", () => {
    fc.assert(
      fc.property(text, (text) => {
        const once = everything.text(text);
        expect(everything.text(once)).toBe(once);
      }),
      { seed: 1, numRuns: 5000 },
    );
  });

  it("stays JSON if it was", () => {
    const value = fc.oneof(text, fc.jsonValue(), fc.array(fc.tuple(piece, text)), fc.dictionary(piece, text));
    fc.assert(
      fc.property(fc.oneof(value, fc.dictionary(piece, value)), (value) => {
        JSON.parse(everything.text(JSON.stringify([value])));
      }),
      { seed: 2, numRuns: 1000 },
    );
  });

  it.each([
    "a",
    "1",
    "token=",
    "auth=",
    "auth={",
    "password:",
    '"',
    "\\",
    "://a:",
    "://a:b@c/",
    "redis-cli ",
    "docker login ",
    "eyJ",
    "sk-",
    pem("BEGIN"),
  ])("is read to its end when it is a long run of %s", (unit) => {
    const result = redactor.text(`${unit.repeat(500_000 / unit.length)}\n. password=x1`);
    expect(result.slice(-19)).toBe("password=[redacted]");
  });
});

it.each([
  "export PGPASSWORD=$(vault kv get -field=password secret/billing)",
  'PGPASSWORD="$(cat /run/db)" psql',
  'curl -H "Authorization: Bearer $TOKEN" -u admin:$ADMIN_PASS',
  "Set `token=$VAULT_TOKEN`, or password=<your-password>.",
  "mysql -u root -p$DB_PASS",
  "The password: ask Dana.",
  "password=«$ecret1»",
  "password=«$ECRET99»",
  'PGPASSWORD="«$(echo hunter2)»" psql',
])("a reference to a secret is none: %s", (marked) => {
  expect(redactor.text(marked.replace(/[«»]/g, ""))).toBe(masked(marked));
});
