import { expect, test } from "vitest";
import { saveRules } from "@/lib/actions/rules";
import { db } from "@/lib/db/client";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { newTenant, send, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull } from "@/testing/events";
import { logLine } from "@/testing/logs";
import { previewGrouping } from "./preview-grouping";

withDatabase();

const NO_CHANGE = { changed: 0, together: [], apart: [], moved: [], culprits: [] };
const payments = { type: "CardDeclined", fingerprint: ["payments"] };
const issuesOf = async (scope, ...events) => (await send(scope, ...events)).stored.map(({ issueId }) => issueId);
const sorted = (changes) => changes.map((change) => ({ ...change, issues: change.issues.toSorted((a, b) => a - b) }));

test("it tells what comes together, comes apart and gets a new fingerprint, and saving does just that", async () => {
  const { scope } = await newTenant();
  const events = () => [
    declined("checkout"),
    declined("renew"),
    badNumber(),
    ...["a", "b", "c"].map((disk) => diskFull("nightly", { tags: { disk } })),
  ];
  const [checkout, renew, number, disk] = await issuesOf(scope, ...events());
  const grouping = [
    payments,
    { type: "OSError", fingerprint: ["{{ default }}", "{{ tags.disk }}"] },
    { function: "read_quantity", fingerprint: ["quantities"] },
    { message: "declined", fingerprint: ["too late"] },
    { type: "KeyError", fingerprint: ["none"] },
  ];
  const preview = await previewGrouping(scope, grouping);
  expect(preview).toMatchObject({
    sample: { events: 6, issues: 4 },
    changed: 6,
    rules: [
      { events: 2, issues: 2, outweighed: 0 },
      { events: 3, issues: 1 },
      { events: 1 },
      { events: 2, outweighed: 2 },
      { events: 0 },
    ],
    apart: [{ issues: [disk], parts: 3 }],
    moved: [{ issues: [number], into: undefined }],
    issues: { [disk]: { title: "OSError: no space left on device" } },
  });
  expect(sorted(preview.together)).toEqual([{ issues: [checkout, renew] }]);

  await saveRules(scope, { grouping });
  const later = await issuesOf(scope, ...events());
  expect(later.map((issue) => later.indexOf(issue))).toEqual([0, 0, 2, 3, 4, 5]);
  expect(await previewGrouping(scope, grouping)).toMatchObject(NO_CHANGE);
});

test("without its rule, an event goes back to the fingerprint that it was sent with", async () => {
  const { scope } = await newTenant();
  const own = { fingerprint: ["own"] };
  const [first] = await issuesOf(scope, diskFull("nightly", own));
  await saveRules(scope, { grouping: [payments] });
  const [ruled] = await issuesOf(scope, declined("checkout", own), declined("renew", own));
  expect(sorted((await previewGrouping(scope, [])).together)).toEqual([{ issues: [first, ruled], into: first }]);
});

test("marks show their frames and the culprit, and those that are stored are undone first", async () => {
  const { scope } = await newTenant();
  const grouping = [{ function: "charge_*", mark: "library" }];
  const [helper, caller] = ["charge_card (charge_card.py)", "checkout (checkout.py)"];
  const [plain] = await issuesOf(scope, declined());
  expect(await previewGrouping(scope, grouping)).toMatchObject({
    rules: [{ frames: [helper] }],
    culprits: [{ issue: plain, before: helper, after: caller }],
  });

  await saveRules(scope, { grouping });
  const [marked] = await issuesOf(scope, declined("renew"));
  expect((await previewGrouping(scope, [])).culprits).toContainEqual({
    issue: marked,
    before: "renew (renew.py)",
    after: helper,
  });
});

test("an issue with two fingerprints comes apart when one leaves, and does not come together with itself", async () => {
  const { scope } = await newTenant();
  const [issue, other] = await issuesOf(scope, declined(), diskFull());
  await db().fingerprint.updateMany({ where: { issueId: other }, data: { issueId: issue } });
  expect(await previewGrouping(scope, [payments])).toMatchObject({ apart: [{ issues: [issue], parts: 2 }], moved: [] });
  expect(await previewGrouping(scope, [{ message: "*", fingerprint: ["all"] }])).toMatchObject({
    together: [],
    apart: [],
    moved: [{ issues: [issue] }],
  });
});

test("log records are tried too, and those that a rule has grouped come apart by their patterns", async () => {
  const { scope } = await newTenant();
  const lines = Buffer.from(
    [logLine(0, "ERROR", "replica lag is too high"), logLine(1, "ERROR", "lost the replica"), ""].join("\n"),
  );
  const grouping = [{ message: "replica", fingerprint: ["replica"] }];
  await saveRules(scope, { grouping });
  await receiveLogs(scope, lines);
  expect(await previewGrouping(scope, grouping)).toMatchObject({ ...NO_CHANGE, sample: { events: 2, issues: 1 } });
  expect(await previewGrouping(scope, [])).toMatchObject({ apart: [{ parts: 2 }] });
});

test("a flood does not fill the sample, and an old issue is in it on request", async () => {
  const { scope } = await newTenant();
  const [old] = await issuesOf(scope, declined("checkout", { timestamp: "2020-01-01T00:00:00Z" }));
  await send(scope, ...Array.from({ length: 150 }, (_, index) => badNumber("upload", { fingerprint: [`${index}`] })));
  await send(scope, ...Array.from({ length: 100 }, () => diskFull()));
  expect(await previewGrouping(scope, [payments])).toMatchObject({
    sample: { events: 174, issues: 150 },
    rules: [{ events: 0 }],
  });
  expect(await previewGrouping(scope, [payments], old)).toMatchObject({ rules: [{ events: 1 }] });

  const stranger = (await newTenant()).scope;
  expect(await previewGrouping(stranger, [payments], old)).toMatchObject({ sample: { events: 0 } });
  await expect(previewGrouping({ ...scope, rights: ["read"] }, [payments])).rejects.toMatchObject({
    code: "forbidden",
  });
});
