import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { declined, diskFull, jsonLines } from "@/testing/events";
import { cli, cliJson, freePort, init, serve, until } from "@/testing/product";
import { emptyDataFolder, scratchFolder } from "@/testing/scratch";

async function start(dataDir) {
  const server = await serve(dataDir);
  onTestFinished(() => server.stop());
  return server;
}

test("a second server on one data folder is refused, and told of the first", async () => {
  const dataDir = emptyDataFolder();
  const first = await start(dataDir);
  const second = await cli(["serve", "--port", String(await freePort()), "--data-dir", dataDir]);
  expect(second).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`in use by the SentryLens server at ${first.url} (process ${first.pid} on`),
  });

  const samePort = await cli(["serve", "--port", String(first.port), "--data-dir", emptyDataFolder()]);
  expect(samePort).toMatchObject({ status: 1, stderr: expect.stringContaining("another program has that port") });
  expect(await first.stop()).toBe(0);
});

test("commands go through a running server, whose jobs then cluster by themselves", async () => {
  const dataDir = emptyDataFolder();
  const server = await start(dataDir);
  const { token, webhook_url } = await init(dataDir);
  expect(webhook_url).toContain(server.url);

  const input = jsonLines([declined("checkout"), declined("renew"), diskFull()]);
  expect(await cli(["import", "-", "--data-dir", dataDir], { input })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("3 stored"),
  });
  expect(await cli(["import", "missing.json", "--data-dir", dataDir])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Cannot read missing.json"),
  });
  await server.settled(token);
  expect(await (await server.call("/clusters", token)).json()).toMatchObject({
    clusters: [{ size: 2 }],
    noise_points: 1,
  });

  const made = await cliJson(["token", "create", "reader", "--data-dir", dataDir]);
  expect((await server.call("/errors", made.token)).status).toBe(200);
  await cliJson(["token", "revoke", String(made.id), "--data-dir", dataDir]);
  expect((await server.call("/errors", made.token)).status).toBe(401);

  const { control } = JSON.parse(readFileSync(join(dataDir, "holder.json"), "utf8"));
  expect((await fetch(`http://127.0.0.1:${control.port}`, { method: "POST", body: "{}" })).status).toBe(401);
  expect((await server.call("/webhooks/sentry", token, "x".repeat(5_000_000))).status).toBe(413);
});

test("after a kill in the middle of a job, the next start has every event and finishes the work", async () => {
  const dataDir = emptyDataFolder();
  const { token } = await init(dataDir);
  const folder = scratchFolder({
    "errors.jsonl": jsonLines(Array.from({ length: 300 }, (_, index) => declined(`caller${index}`))),
  });
  await cliJson(["import", folder, "--data-dir", dataDir]);

  const first = await start(dataDir);
  await until("embedding to begin", async () => (await first.health(token)).pending_jobs < 600);
  expect((await first.call("/webhooks/sentry", token, diskFull())).status).toBe(200);
  await first.stop("SIGKILL");

  const second = await start(dataDir);
  await second.settled(token);
  expect(await second.health(token)).toMatchObject({ errors_loaded: 301 });
});
