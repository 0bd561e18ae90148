import { expect, test } from "vitest";
import { matchFrame } from "./match-path";
import { isSecretName } from "./secrets";

const tracked = [
  "shop/views.py",
  "tests/shop/views.py",
  "admin/views.py",
  "web/src/my cart.ts",
  "web/src/cart.ts",
  "Shop/Orders/Cart.cs",
  "api/src/main/java/com/shop/pay/Ledger.java",
  "api/src/main/java/com/shop/tax/Ledger.java",
  "a/lib/index.js",
  "b/lib/index.js",
];

test.each([
  [{ file: "views.py", absolutePath: "/srv/releases/41/shop/views.py" }, ["shop/views.py"]],
  [{ file: "webpack://web/./src/cart.ts?9f2c" }, ["web/src/cart.ts"]],
  [{ file: "../../src/cart.ts" }, ["web/src/cart.ts"]],
  [{ file: "file:///app/src/my%20cart.ts" }, ["web/src/my cart.ts"]],
  [{ file: "C:\\build\\Shop\\Orders\\Cart.cs" }, ["Shop/Orders/Cart.cs"]],
  [{ file: "Ledger.java", module: "com.shop.tax.Ledger$Entry" }, ["api/src/main/java/com/shop/tax/Ledger.java"]],
  [{ file: "/app/lib/index.js" }, ["a/lib/index.js", "b/lib/index.js"]],
  [{ file: "admin/views.py", absolutePath: "/venv/site-packages/django/admin/views.py" }, undefined],
  [{ file: "/app/reviews.py" }, undefined],
  [{ function: "main" }, undefined],
])("the frame %j is in %j", (frame, paths) => {
  expect(matchFrame(tracked, frame)?.paths).toEqual(paths);
});

test("secrets are known by name, and code about them is not one", () => {
  const secrets = [".env", "a/.env.production", "prod.env", "id_ed25519", "tls/Server.KEY", ".npmrc", "secrets.yml"];
  const others = [".env.example", "env.ts", "id_rsa.pub", "secrets.py", "credentials.ts", "keys.go", ".environment.md"];
  expect([...secrets, ...others].filter(isSecretName)).toEqual(secrets);
});
