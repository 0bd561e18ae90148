import { expect, test } from "vitest";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import type { Scope } from "@/lib/auth/scope";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { rulesSchema } from "@/lib/rules/schema";
import { diskFull, jsonLines } from "@/testing/events";
import { newTenant, send, withDatabase } from "@/testing/database";
import { getCurrentIssueId } from "./get-current-issue-id";
import { getError } from "./get-error";
import { getPattern } from "./get-pattern";
import { listLogServices } from "./list-log-services";
import { countSlotValues, listPatternLines } from "./pattern-lines";
import { previewRules } from "./preview-rules";
import { rankIssues } from "./rank-issues";
import { sampleUnparsed } from "./sample-unparsed";

withDatabase();

const at = (minute: number) => new Date(Date.UTC(2026, 2, 1, 10, minute));
const post = (scope: Scope, text: string) => receiveLogs(scope, Buffer.from(text));
const log = (scope: Scope, messages: string[]) =>
  post(scope, jsonLines(messages.map((msg, index) => ({ time: at(index * 30), level: "info", service: "cart", msg }))));
const issueIds = async (scope: Scope) => (await rankIssues(scope, {})).issues.map(({ id }) => id);

async function withPattern(messages = [30, 30, 45, 30, 60].map((ms) => `Saved in ${ms} ms`)) {
  const { scope } = await newTenant();
  await log(scope, messages);
  const [id] = await issueIds(scope);
  return { scope, pattern: await getPattern(scope, id) };
}

test("a pattern's lines come newest first, in pages, and within a span", async () => {
  const { scope, pattern } = await withPattern();
  expect(pattern.parts).toMatchObject({ service: "cart", pattern: "Saved in <num> ms" });
  const { lines, total } = await listPatternLines(scope, pattern, { limit: 2, offset: 1 });
  expect([total, ...lines.map(({ timestamp }) => timestamp)]).toEqual([5, at(90), at(60)]);
  expect(lines[1]).toMatchObject({ headline: "Saved in 45 ms", places: [[9, 11]] });
  expect(await getError(scope, lines[1].eventId)).toMatchObject({ kind: "log", raw: lines[1].raw });

  const within = await listPatternLines(scope, pattern, { limit: 9, since: at(15), until: at(120) });
  expect([within.total, within.lines.length]).toEqual([3, 3]);
});

test("a slot's values are counted over the newest thousand lines", async () => {
  const { scope, pattern } = await withPattern(
    Array.from({ length: 1100 }, (_, index) => `Saved in ${index < 100 ? 1 : index % 4 === 0 ? 7 : 9} ms`),
  );
  const commonest = [
    { value: "9", count: 750 },
    { value: "7", count: 250 },
  ];
  expect(await countSlotValues(scope, pattern)).toEqual({
    counted: 1000,
    slots: [{ slot: "<num>", distinct: 2, commonest }],
  });
});

test("the id of a pattern that was merged leads to the wider one", async () => {
  const greeting = (name: string) => `Sent the greeting ${name} to the lobby`;
  const { scope } = await withPattern(["alpha", "bravo"].map(greeting));
  const [kept, merged] = await issueIds(scope);
  await log(scope, ["delta", "gamma", "omega"].map(greeting));
  expect(await getPattern(scope, merged)).toMatchObject({ id: kept, parts: { pattern: greeting("<*>") } });
  expect(await getCurrentIssueId((await newTenant()).scope, merged)).toBeUndefined();
  expect(await getPattern(scope, 999_999)).toBeNull();
});

test("an issue of merged patterns is found by either, and each line is fitted to its own", async () => {
  const { scope } = await withPattern(["Saved in 30 ms", "Wrote 512 bytes to the cart"]);
  const [{ id }] = (await mergeIssues(scope, await issueIds(scope))).issues;
  for (const text of ["saved", "bytes"]) {
    expect((await rankIssues(scope, { text })).issues).toMatchObject([{ id, count: 2 }]);
  }
  const pattern = await getPattern(scope, id);
  const { lines } = await listPatternLines(scope, pattern, { limit: 9 });
  expect(lines.map(({ headline, places }) => headline.slice(...places[0]))).toEqual(["512", "30"]);
  expect(await countSlotValues(scope, pattern)).toMatchObject({ counted: 1 });
});

test("an error is no pattern, and its service is no log's", async () => {
  const { scope } = await newTenant();
  await send(scope, diskFull("nightly", { tags: { service: "billing" } }));
  expect(await getPattern(scope, (await issueIds(scope))[0])).toBeNull();
  expect(await listLogServices(scope)).toEqual([]);
});

test("samples are raw records, one of each pattern, even where parsed lines share it", async () => {
  const { scope } = await newTenant();
  await post(scope, "drawer 1 stuck\ndrawer 2 stuck\npaper low\n");
  await post(scope, jsonLines([{ level: "info", msg: "drawer 3 stuck" }]));
  expect(await sampleUnparsed(scope, { limit: 9 })).toMatchObject([
    { raw: "drawer 2 stuck", count: 2 },
    { raw: "paper low", count: 1 },
  ]);
  expect(await sampleUnparsed(scope, { limit: 9, until: at(0) })).toEqual([]);
});

test("the preview reads pasted and unparsed lines by the draft, and stores nothing", async () => {
  const { scope } = await newTenant();
  await post(scope, "till-2 ~ info ~ drawer stuck\n");
  const rules = rulesSchema.parse({
    templates: ["{service} ~ {level} ~ {message}"],
    serviceAliases: { "till-*": "till" },
    severity: [{ match: "stuck", severity: "error" }],
    redaction: { personal: ["emails"] },
  });
  const { pasted, unparsed } = await previewRules(scope, rules, "wrote to ann@example.com");
  expect(unparsed).toMatchObject([{ format: "template", severity: "error", masked: false }]);
  expect(Object.fromEntries(unparsed[0].fields)).toEqual({ level: "info", service: "till", message: "drawer stuck" });
  expect(pasted).toMatchObject([{ format: undefined, masked: true, raw: expect.not.stringContaining("ann@") }]);
  expect(await issueIds(scope)).toHaveLength(1);
  await expect(previewRules({ ...scope, rights: ["read"] }, rules, "")).rejects.toMatchObject({ code: "forbidden" });
});

test("another tenant sees none of it, and neither does a sender", async () => {
  const { scope, pattern } = await withPattern();
  await post(scope, "paper low\n");
  const { scope: other } = await newTenant();
  expect(await listLogServices(scope)).toEqual(["cart"]);
  expect(await listLogServices(other)).toEqual([]);
  expect(await getPattern(other, pattern.id)).toBeNull();
  expect(await listPatternLines(other, pattern, { limit: 9 })).toEqual({ lines: [], total: 0 });
  expect(await countSlotValues(other, pattern)).toMatchObject({ counted: 0 });
  expect(await sampleUnparsed(other, { limit: 9 })).toEqual([]);
  await expect(getPattern({ ...scope, rights: ["ingest"] }, pattern.id)).rejects.toMatchObject({ code: "forbidden" });
});
