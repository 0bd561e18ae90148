import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { serve } from "@hono/node-server";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { dispatch } from "@/lib/api/dispatch";
import { db } from "@/lib/db/client";
import { workOnRuns } from "@/lib/explore/runs/work";
import { LIMITS } from "@/lib/limits";
import { packageRoot } from "@/lib/paths";
import { clientWith, newShop, numbers } from "@/testing/client";
import { newTenant, withDatabase } from "@/testing/database";
import { times } from "@/testing/events";
import { eachRow } from "@/testing/explore-model";
import { withStandIn } from "@/testing/gateway";
import { NOWHERE } from "@/testing/product";
import { scratchFolder } from "@/testing/scratch";
import * as b from ".";
import { col, param, semantic, table } from ".";

withDatabase();
const { model, alias, configure } = await withStandIn();

let client, token, scope;
beforeAll(async () => {
  ({ client, token, scope } = await newShop());
});

const rowsOf = async (frame, options?) => (await client.run(frame, options)).rows.map(Object.values);

describe("REST", () => {
  test("input goes to the path, the query string or the body, as the route has it", async () => {
    expect(await client.request("GET /errors/{error_id}", { error_id: "a/b?c" })).toMatchObject({ error_id: "a/b?c" });
    expect(await client.request("GET /errors", { limit: 1, offset: undefined })).toMatchObject({
      errors: [{}],
      total: 3,
    });
    const added = await client.request(
      "POST /documents",
      { name: "a&b.md" },
      { body: new Blob(["# Disks\n\nEmpty them."]) },
    );
    expect(added).toMatchObject({ title: "Disks" });
    expect((await client.tool("list_documents")).rows).toMatchObject([{ name: "a&b.md" }]);
    expect(await client.request("GET /metrics")).toContain("# TYPE");
  });

  test("each failure is one class, with a code and the next step", async () => {
    const page = (status) => async () => new Response("<p>Hello", { status, headers: { "content-type": "text/html" } });
    const failures = [
      [() => clientWith("wrong").tool("list_tasks"), { code: "unauthorized", status: 401 }],
      [() => client.table("evnts").collect(), { status: 400, message: expect.stringContaining("events") }],
      [() => client.request("GET /errors/{error_id}", { error_id: ".." }), { code: "invalid_input" }],
      [() => client.savedTool("../health"), { code: "not_found" }],
      [() => b.connect({ url: NOWHERE }).request("GET /health"), { code: "unreachable" }],
      [() => clientWith(token, page(502)).request("GET /health"), { code: "bad_answer", status: 502 }],
      [() => clientWith(token, page(200)).request("GET /health"), { code: "bad_answer" }],
    ];
    for (const [run, expected] of failures) {
      const error = await run().catch((error) => error);
      expect(error).toBeInstanceOf(b.SentryLensError);
      expect(error).toMatchObject(expected);
    }
  });
});

describe("an asynchronous column", () => {
  const halves = (frame, options = {}) =>
    frame.withAsyncColumn("half", async ({ n }) => (n % 2 ? Promise.reject(new Error(`${n} is odd`)) : n / 2), {
      type: "integer",
      ...options,
    });

  test("as the last step takes one request, keeps the order, and fills only the rows asked for", async () => {
    const fetch = vi.fn(dispatch);
    const frame = halves(
      clientWith(token, fetch)
        .from(numbers(2, 4, 3, 1))
        .sort(col("n").desc()),
      { reasonColumn: "why" },
    );
    const { rows, failures, table_schema } = await frame.collect({ limit: 2 });
    expect(rows).toEqual([
      { n: 4, half: 2, why: null },
      { n: 3, half: null, why: "3 is odd" },
    ]);
    expect(failures).toEqual([{ column: "half", row: { n: 3 }, reason: "3 is odd" }]);
    expect(table_schema.map(({ type }) => type)).toEqual(["integer", "integer", "string"]);
    expect(fetch).toHaveBeenCalledTimes(1);
  });

  test("steps after it see its rows in order and with their types", async () => {
    const frame = table("events")
      .sort(col("timestamp").desc())
      .withAsyncColumn("next", ({ timestamp }) => new Date(timestamp.getTime() + 1), { type: "timestamp" })
      .withAsyncColumn("service", ({ service }) => service.length, { type: "integer" })
      .filter(col("next").gt(col("timestamp")))
      .select("event_id", col("service").add(1))
      .limit(2);
    expect(await rowsOf(frame)).toEqual([
      ["e3", 5],
      ["e2", 5],
    ]);
  });

  test("works in a join, a union, a subquery and WITH, and is filled once for all of them", async () => {
    const fill = vi.fn(({ n }) => n * 10);
    const tens = table("some").withAsyncColumn("ten", fill, { type: "integer" });
    const frame = numbers(1, 2, 3)
      .join(tens, "n")
      .union(tens, { all: true })
      .filter(col("ten").eq(tens.agg(b.max("ten")).asValue()))
      .with("some", halves(numbers(2, 4)).select(col("half").alias("n")));
    expect(await rowsOf(frame)).toEqual([
      [2, 20],
      [2, 20],
    ]);
    expect(fill).toHaveBeenCalledTimes(2);
  });

  test("each of its requests gets the parameters that it uses", async () => {
    const frame = halves(numbers(2, 4, 6).filter(col("n").gt(param("least")))).filter(col("half").lt(param("most")));
    expect(await rowsOf(frame, { params: { least: 2, most: 3 } })).toEqual([[4, 2]]);
  });

  test("says so when its rows are too many to send back", async () => {
    const wide = numbers(1, 2, 3).withAsyncColumn("text", () => "é".repeat(800_000), { type: "string" });
    expect(await rowsOf(wide)).toHaveLength(3);
    await expect(rowsOf(wide.limit(1))).rejects.toThrow(/4\.6 MiB are more than the 4 MiB/);
  });

  test("can be counted, saved and exported", async () => {
    const frame = halves(client.from(numbers(2, 3)));
    expect(await frame.count()).toBe(2);
    expect((await frame.saveTable("halves")).failures).toHaveLength(1);
    await frame.saveTable("halves", { mode: "append" });
    expect(await client.table("halves").count()).toBe(4);
    expect((await (await frame.export("csv")).text()).trim().split(/\r?\n/)).toEqual(["n,half", "2,1", "3,"]);
  });
});

describe("a query that needs a job", () => {
  let working;
  /** Does what the queue would. */
  async function withWorker(request) {
    const response = await dispatch(request);
    if (request.url.endsWith("/runs")) working = workOnRuns(scope.projectId, new AbortController().signal);
    return response;
  }
  /** It takes a call for each row, and none is cached from another test. */
  const asking = (rows, settings = {}) => {
    configure({ aliases: { main: alias({ prices: { input: 1, output: 1 } }) }, ...settings });
    model.reply = eachRow((text) => `${text}!`);
    const loud = semantic.map(col("n").cast("string"), `Shout it, for ${randomUUID()}`, { batchSize: 1 });
    return clientWith(token, withWorker)
      .from(numbers(...times(rows, (n) => n)))
      .sort("n")
      .select(loud.alias("loud"));
  };
  const LONG = LIMITS.callsWithoutJob + 1;

  test("becomes one by itself, to be collected, saved or exported", async () => {
    const before = await db().queryRun.count();
    expect((await asking(LONG).collect()).rows).toEqual(times(LONG, (n) => ({ loud: `${n}!` })));
    await asking(LONG).saveTable("shouts");
    expect(await client.table("shouts").count()).toBe(LONG);
    expect(await (await asking(LONG).export("json")).text()).toContain('"20!"');
    expect(await db().queryRun.count()).toBe(before + 3);
  });

  test("above the set cost it runs only with maxCostUsd", async () => {
    const frame = asking(2, { confirmAbove: 0.000_001 });
    await expect(frame.collect()).rejects.toMatchObject({ code: "needs_confirmation", status: 428 });
    expect(model.requests).toEqual([]);
    expect((await frame.collect({ maxCostUsd: 1 })).rows).toHaveLength(2);
  });

  test("maxCostUsd holds below the set cost too", async () => {
    await expect(asking(2).collect({ maxCostUsd: 0.000_001 })).rejects.toMatchObject({ code: "needs_confirmation" });
    expect(model.requests).toEqual([]);
  });

  test("reports its progress, and the signal cancels it", async () => {
    const frame = asking(LONG);
    model.reply = () => new Promise(() => {});
    const stop = new AbortController();
    const onProgress = ({ total }) => total === LONG && stop.abort(new Error("enough"));
    await expect(frame.collect({ signal: stop.signal, onProgress })).rejects.toThrow("enough");
    await working;
    expect(await db().queryRun.findFirst({ orderBy: { id: "desc" } })).toMatchObject({ status: "cancelled" });
  });

  test("its failure is the caller's", async () => {
    const frame = asking(LONG).select(col("loud").cast("integer"));
    await expect(frame.collect()).rejects.toMatchObject({ code: "run_failed", message: expect.stringMatching(/\d!/) });
  });
});

test("the manual's examples compile and run outside the checkout, on the built package and the host's own Node", async () => {
  const server = serve({ fetch: dispatch, hostname: "127.0.0.1", port: 0, overrideGlobalObjects: false });
  onTestFinished(() => void server.close());
  await once(server, "listening");
  configure({ aliases: { main: alias({ prices: { input: 1, output: 1 } }) } });

  const manual = readFileSync(join(packageRoot, "docs/client.md"), "utf8");
  const examples = [...manual.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code).join("\n");
  const compilerOptions = { module: "nodenext", target: "es2022", strict: true, types: [], skipDefaultLibCheck: true };
  const cwd = scratchFolder({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "manual.ts": `declare const process: { env: Record<string, string> };\n${examples.replace(":8000", `:${server.address().port}`)}`,
    "mistakes.ts": `import type { Client } from "sentrylens/client";
      declare const client: Client;
      // @ts-expect-error
      client.tool("search_isues");
      // @ts-expect-error
      client.tool("create_task", { title: 1 });
      // @ts-expect-error
      client.request("GET /errors/{error_id}");
      // @ts-expect-error
      (await client.request("GET /errors")).totl;`,
  });
  // A copy, so that nothing can be found in the checkout.
  for (const part of ["package.json", "dist/client"])
    cpSync(join(packageRoot, part), join(cwd, "node_modules/sentrylens", part), { recursive: true });

  const run = (file, args, env = {}) => promisify(execFile)(file, args, { cwd, env }).catch((error) => error);
  expect((await run(process.execPath, [join(packageRoot, "node_modules/typescript/bin/tsc")])).stdout).toBe("");
  const hostPath = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
  const env = { PATH: hostPath.join(delimiter), SENTRYLENS_TOKEN: (await newTenant()).token };
  const { stdout, stderr } = await run("node", ["manual.js"], env);
  expect(stderr).toBe("");
  expect(stdout.trim().split("\n")).toEqual(
    [...examples.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, printed]) => printed),
  );
});
