import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { getError } from "@/lib/queries/get-error";
import { listEvents } from "@/lib/queries/list-events";
import { newTenant, withDatabase } from "@/testing/database";
import { declined, jsonLines } from "@/testing/events";
import { scratchFolder } from "@/testing/scratch";
import { importFiles } from "./import-files";

withDatabase();

const flat = { error_type: "IOError", error_message: "gone", stack_trace: "" };
const problem = { kind: "NORMAL", summary: "IOException in Disk.read", stacktraces: [[{ cN: "a.Disk", mN: "read" }]] };
const many = (count) => jsonLines(Array.from({ length: count }, () => flat));
const run = (scope, path, options = {}) => importFiles(scope, [{ path, name: path }], { maxInvalid: 0.1, ...options });
const totalOf = async (scope) => (await listEvents(scope, { limit: 0 })).total;

test("a folder of mixed formats is read through, and a second import adds nothing", async () => {
  const { scope } = await newTenant();
  const folder = scratchFolder({
    "flat.jsonl.1": jsonLines([flat, flat]),
    "deep/one.json": JSON.stringify(problem),
    "deep/two.json": JSON.stringify(problem),
    "events.json.gz": gzipSync(JSON.stringify([declined()])),
    "README.md": "# Export",
    ".git/config.json": "{}",
  });
  symlinkSync(folder, join(folder, "deep", "loop"));
  expect(await run(scope, folder)).toMatchObject({ files: 4, filesPassedOver: 1, stored: 5, newIssues: 3, invalid: 0 });
  expect(await run(scope, folder)).toMatchObject({ stored: 0, duplicates: 5 });
});

test("a file that was moved, compressed or has grown adds only what is new", async () => {
  const { scope } = await newTenant();
  await run(scope, scratchFolder({ "errors.jsonl": many(2) }));
  expect(await run(scope, scratchFolder({ "errors.jsonl.gz": gzipSync(many(3)) }))).toMatchObject({
    stored: 1,
    duplicates: 2,
  });
});

test("10% of bad records are skipped and reported with file, place and reason", async () => {
  const { scope } = await newTenant();
  const file = join(
    scratchFolder({ "errors.jsonl": `${many(4)}\n{"error_message": "x"}\n${many(5)}` }),
    "errors.jsonl",
  );
  const bad = [];
  expect(await run(scope, file, { onBadRecord: (record) => bad.push(record) })).toMatchObject({
    stored: 9,
    invalid: 1,
  });
  expect(bad).toEqual([{ file, line: 6, record: 5, reason: "error_type: is missing" }]);
});

test("more than that stores nothing, even when they come last, unless the share is raised", async () => {
  const { scope } = await newTenant();
  const folder = scratchFolder({ "errors.jsonl": many(899) + "oops\n".repeat(101) });
  await expect(run(scope, folder)).rejects.toThrow("Nothing was stored: 101 of 1,000 records (10.1%)");
  expect(await totalOf(scope)).toBe(0);
  expect(await run(scope, folder, { maxInvalid: 0.2 })).toMatchObject({ stored: 899, invalid: 101 });
});

test.each([
  [
    "errors.json",
    JSON.stringify(Array.from({ length: 100 }, (_, index) => ({ ...flat, error_id: index }))).replace(":50}", ":50"),
  ],
  ["errors.gz", gzipSync(many(2000)).subarray(0, -20)],
])("%s, which breaks off, stores nothing unless that is asked for", async (name, content) => {
  const { scope } = await newTenant();
  const folder = scratchFolder({ [name]: content });
  await expect(run(scope, folder)).rejects.toThrow("cannot be read to its end");
  expect(await totalOf(scope)).toBe(0);
  expect((await run(scope, folder, { maxInvalid: 1 })).stored).toBeGreaterThanOrEqual(50);
});

test("stops at a limit, and reports its progress", async () => {
  const { scope } = await newTenant();
  const steps = [];
  await run(scope, scratchFolder({ "errors.jsonl": many(1000) }), {
    limit: 450,
    onProgress: (progress) => steps.push(progress),
  });
  expect(await totalOf(scope)).toBe(450);
  expect(steps.filter(({ total }) => total).map(({ done, total }) => `${done}/${total}`)).toEqual([
    "200/450",
    "400/450",
    "450/450",
  ]);
});

test("a record with an oversized stack is kept and marked", async () => {
  const { scope } = await newTenant();
  const record = { ...flat, error_id: "long", stack_trace: "😀".repeat(40_001) };
  expect(await run(scope, scratchFolder({ "a.json": JSON.stringify(record) }))).toMatchObject({
    stored: 1,
    stacksCut: 1,
  });
  expect(await getError(scope, "long")).toMatchObject({
    stackCut: true,
    stackTrace: expect.stringContaining("[truncated:"),
  });
});

test("says why there is nothing to import", async () => {
  const { scope } = await newTenant();
  await expect(run(scope, join(scratchFolder(), "missing.json"))).rejects.toThrow(
    /Cannot read .*missing.json: there is no such file/,
  );
  await expect(run(scope, scratchFolder({ "errors.dump": many(1) }))).rejects.toThrow(
    /no records.*errors.dump was passed over.*Name it directly/,
  );
});
