import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { countWaiting } from "@/lib/queries/count-waiting";
import { getCluster } from "@/lib/queries/get-cluster";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { rest } from "@/testing/rest";
import { renameCluster } from "./clusters";

withDatabase();

/** Two issues in one cluster. `formerId` is the cluster that joined it. */
async function clustered() {
  const tenant = await newTenant();
  await send(tenant.scope, declined("checkout"), declined("renew"));
  await settle(tenant.scope);
  const issues = await db().issue.findMany({ where: { projectId: tenant.scope.projectId } });
  const { clusterId: id, firstClusterId: formerId } = issues.find((issue) => issue.firstClusterId !== issue.clusterId);
  return { ...tenant, id, formerId };
}

test("a name becomes the label as one line of text, also through the id of a cluster that has joined", async () => {
  const { scope, token, id, formerId } = await clustered();
  const name = "<b>Cards</b> '; -- 💳";
  expect(await rest(`PATCH /clusters/${formerId}`, token, { name: " <b>Cards</b>\n'; --\u001b\0 💳 " })).toEqual({
    status: 200,
    body: { cluster_id: id, label: name, name },
  });
  expect(await getCluster(scope, id)).toMatchObject({ label: name, named: true });
});

test("a name outlives new members and a run over everything", async () => {
  const { scope, id } = await clustered();
  await renameCluster(scope, id, "Cards");
  await send(scope, declined("refund"), declined("upgrade"));
  await settle(scope);
  await clusterIssues(scope, { everything: true });
  expect(await getCluster(scope, id)).toMatchObject({ label: "Cards", named: true, size: 4 });
});

test("taking the name away brings back the title, and asks for a run to label it", async () => {
  const { scope, id } = await clustered();
  const { title } = await renameCluster(scope, id, "Cards");
  await runtime().boss.deleteAllJobs("cluster");
  await renameCluster(scope, id, null);
  expect(await getCluster(scope, id)).toMatchObject({ label: title, named: false });
  expect(await countWaiting(scope)).toEqual({ toEmbed: 0, toCluster: 1 });
  expect(await runtime().boss.findJobs("cluster")).toMatchObject([{ data: { projectId: scope.projectId } }]);
});

test("a wrong request says why, and changes nothing", async () => {
  const { scope, token, id, formerId } = await clustered();
  const stranger = (await newTenant()).token;
  for (const [target, asker, body, status, reason] of [
    [id, token, { name: " \n" }, 400, "must not be blank"],
    [id, token, { name: "x".repeat(121) }, 400, "at most 120"],
    [id, token, { name: 5 }, 400, "expected string"],
    [id, token, {}, 400, "name: is missing"],
    [id, token, [], 400, "expected object"],
    [-1, token, { name: "Mine" }, 400, "Noise"],
    [id, stranger, { name: "Mine" }, 404, "no cluster"],
    [formerId, stranger, { name: "Mine" }, 404, "no cluster"],
  ]) {
    expect(await rest(`PATCH /clusters/${target}`, asker, body)).toMatchObject({
      status,
      body: { error: { message: expect.stringContaining(reason) } },
    });
  }
  await expect(renameCluster({ ...scope, rights: ["read"] }, id, "Mine")).rejects.toThrow('"write"');
  expect((await getCluster(scope, id)).named).toBe(false);
});
