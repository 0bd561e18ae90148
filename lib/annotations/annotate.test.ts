import { afterEach, beforeEach, expect, test } from "vitest";
import { renameCluster } from "@/lib/actions/clusters";
import { setUnaskedWork } from "@/lib/actions/model-settings";
import { saveRules } from "@/lib/actions/rules";
import { db } from "@/lib/db/client";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { LIMITS } from "@/lib/limits";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { listClusters } from "@/lib/queries/list-clusters";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { declined, sentryEvent, times } from "@/testing/events";
import { recorded, withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { annotateProjects } from "./annotate";

withDatabase();
const { model, alias, configure } = await withStandIn();

let scope, token;
beforeEach(async () => {
  ({ scope, token } = await newTenant());
  configure({ aliases: { main: alias() } });
});
const allow = (labelsClusters, reviewsSeverities) => setUnaskedWork(scope, { labelsClusters, reviewsSeverities });
afterEach(() => allow(false, false));

const dataOf = ({ messages }) => JSON.parse(messages[0].content[0].text.split("\n")[1]);
const answers = (make) => (model.reply = (request) => ({ text: [JSON.stringify(make(dataOf(request)))] }));
const clusters = async () => (await listClusters(scope, { order: "score" })).clusters;
const log = (...lines) => receiveLogs(scope, Buffer.from(lines.map((line) => JSON.stringify(line)).join("\n")));
const FAULTS = [
  "no space left",
  "bad certificate",
  "unknown coupon",
  "kernel panic",
  "invalid postcode",
  "stale cache",
  "missing font",
  "queue overflow",
  "deadlock found",
  "quota used up",
  "clock skew",
  "empty basket",
];

test("nothing is asked until a project allows it", async () => {
  await send(scope, declined());
  await log({ msg: "could not reach the printer" });
  await settle(scope);
  await annotateProjects();
  expect(model.requests).toEqual([]);
});

test("only the top clusters are labelled, once, and a person's name outweighs the label", async () => {
  await send(
    scope,
    declined(),
    declined(),
    ...FAULTS.map((fault) => sentryEvent(fault.replaceAll(" ", "_"), fault, [fault.replaceAll(" ", "_")])),
  );
  await settle(scope);
  await allow(true, false);
  answers(([{ title }]) => ({ label: `About\n${title}`, summary: "It fails." }));
  await annotateProjects();
  await annotateProjects();
  await clusterIssues(scope, { everything: true });
  const all = await clusters();
  expect([all.length, all.filter(({ summary }) => summary).length, model.requests.length]).toEqual([13, 10, 10]);
  expect(all[0]).toMatchObject({ label: expect.stringMatching(/^About CardDeclined/), summary: "It fails." });
  expect((await rest("/api/v1/tools/list_clusters", token, {})).body.rows[0].summary).toBe("It fails.");

  expect((await renameCluster(scope, all[0].clusterId, "Cards")).label).toBe("Cards");
  expect((await renameCluster(scope, all[0].clusterId, null)).label).toBe(all[0].label);
});

test("a model that cannot answer is not asked again, and a day's calls are bounded", async () => {
  await send(scope, declined());
  await settle(scope);
  await allow(true, true);
  await annotateProjects();
  await annotateProjects();
  expect([model.requests.length, (await clusters())[0].label]).toEqual([2, expect.stringMatching(/^CardDeclined/)]);

  const [{ id: _, ...call }] = await recorded();
  await db().modelCall.createMany({ data: times(LIMITS.unaskedCallsPerDay, () => ({ ...call, purpose: "severity" })) });
  await log({ msg: "could not reach the printer" });
  await annotateProjects();
  expect(model.requests).toHaveLength(2);
});

test("a second opinion is asked once for each guessed severity, and changes none", async () => {
  await saveRules(scope, { severity: [{ match: "ruled", severity: "error" }] });
  await log(
    { msg: "replica fell behind" },
    { level: "info", msg: "probe: connection refused" },
    { level: "warn", msg: "plainly a warning" },
    { level: "info", msg: "this one is ruled" },
  );
  await allow(false, true);
  answers((lines) => ({
    opinions: lines.map(({ number }) => ({ number, severity: "warn", reason: "It is coped with." })),
  }));
  await annotateProjects();
  await log({ msg: "replica fell behind", n: 2 });
  await annotateProjects();
  expect(model.requests.map((request) => dataOf(request).map(({ pattern }) => pattern))).toEqual([
    ["replica fell behind", "probe: connection refused"],
  ]);

  const { id } = await db().issue.findFirst({ where: { projectId: scope.projectId, title: "replica fell behind" } });
  expect((await rest("/api/v1/tools/get_issue", token, { issue_id: id })).body.rows).toMatchObject([
    { severity: "info", second_opinion: "A model rates it warn: It is coped with." },
  ]);
});
