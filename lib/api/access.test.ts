import { expect, test } from "vitest";
import { createToken, revokeToken } from "@/lib/actions/tokens";
import { db } from "@/lib/db/client";
import { newTenant, settle, withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { rest } from "@/testing/rest";
import { ENDPOINTS } from "./endpoints";

withDatabase();

const guarded = ENDPOINTS.filter(({ access }) => access !== "open" && access !== "signature");
const statusOf = async ({ method, path }, token) =>
  (await rest(`${method} /api/v1${path.replace(/\{.*\}/, "1")}`, token, method === "GET" ? undefined : {})).status;

test.each(guarded)("$method $path needs a token with the scope $access", async (endpoint) => {
  const { scope } = await newTenant();
  const { token } = await createToken(scope, {
    name: "other",
    scopes: [endpoint.access === "read" ? "ingest" : "read"],
  });
  expect([
    await statusOf(endpoint, null),
    await statusOf(endpoint, "sl_wrong"),
    await statusOf(endpoint, token),
  ]).toEqual([401, 401, 403]);
});

test("another tenant's ids are 404, and its errors are in no list, search or answer", async () => {
  const [own, other] = [await newTenant(), await newTenant()];
  await rest("/webhooks/sentry", own.token, declined());
  const { error_id, cluster_id, issue_id } = (await rest("/webhooks/sentry", own.token, declined())).body;
  await settle(own.scope);

  const calls = [
    [`/errors/${error_id}`, undefined, 404],
    [`/clusters/${cluster_id}`, undefined, 404],
    ["/api/v1/tools/suggest_fix", { error_id }, 404],
    ["/api/v1/tools/assignments_for_cluster", { cluster_id }, 404],
    [`/errors?project=${own.slug}`, undefined, 200],
    ["/clusters", undefined, 200],
    ["/errors/search", { query: "card declined" }, 200],
    ["/api/v1/tools/list_clusters", { since: "1h" }, 200],
    ["/query", { query: `issue ${issue_id}` }, 200],
  ];
  for (const [path, body, status] of calls) {
    expect(JSON.stringify((await rest(path, own.token, body)).body)).toContain("CardDeclined");
    const answer = await rest(path, other.token, body);
    expect([path, answer.status, JSON.stringify(answer.body).includes("CardDeclined")]).toEqual([path, status, false]);
  }
});

test("a token is stored only as a hash, and is refused once its own project revokes it", async () => {
  const [{ scope }, other] = [await newTenant(), await newTenant()];
  const { id, token } = await createToken(scope, { name: "ci", scopes: ["read"] });
  expect(JSON.stringify(await db().apiToken.findUnique({ where: { id } }))).not.toContain(token.slice(8));
  await expect(revokeToken(other.scope, id)).rejects.toThrow("no token");
  expect((await rest("/errors", token)).status).toBe(200);
  await revokeToken(scope, id);
  expect((await rest("/errors", token)).status).toBe(401);
});

test("a token that only sends learns nothing from /health", async () => {
  const { token } = await createToken((await newTenant()).scope, { name: "sender", scopes: ["ingest"] });
  expect(Object.keys((await rest("/health", token)).body)).toEqual(["status", "version"]);
});
