import { randomBytes } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { explainEvent } from "@/lib/queries/explain-event";
import { listBundles, listReleases } from "@/lib/queries/releases";
import { TOKEN, uploadCommand } from "@/lib/snippets";
import { run, SENTRY_CLI, shopSources, uploadingTo, withOurPackages } from "@/testing/clients";
import { withDatabase } from "@/testing/database";
import { writeFiles } from "@/testing/files";
import { scratchFolder } from "@/testing/scratch";
import { storedEvents, withSenders } from "@/testing/senders";

withDatabase();
const newSender = withSenders();

const OPTIONS = {
  entryPoints: ["src/main.ts"],
  entryNames: "[name]-[hash]",
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  minify: true,
  sourcemap: true,
  format: "esm",
  platform: "node",
  packages: "external",
};

function shop(dsn, { padding = 0, settings = {} } = {}) {
  const main = `import * as Sentry from "@sentry/node";
import { checkout } from "./checkout";

Sentry.init(${JSON.stringify({ dsn, ...settings })});
try {
  checkout();
} catch (error) {
  Sentry.captureException(error);
}
await Sentry.close();
`;
  return withOurPackages(scratchFolder({ ...shopSources(padding), "src/main.ts": main }));
}

const scriptIn = (folder) =>
  join(
    "dist",
    readdirSync(join(folder, "dist")).find((name) => name.endsWith(".mjs")),
  );
const crash = (folder) => run(folder, ["node", scriptIn(folder)]);
const placesOf = ({ exceptions }) => exceptions[0].frames.slice(0, 3).map((frame) => `${frame.function} ${frame.file}`);
const ORIGINAL = ["Cart.total src/cart.ts", "checkout src/checkout.ts", "undefined src/main.ts"];

test("sentry-cli, by the page's command: two builds of one bug resolve by debug id, and make one issue", async () => {
  const { scope, dsn, url, token } = await newSender();
  for (const padding of [0, 3]) {
    const folder = shop(dsn, { padding });
    await build({ ...OPTIONS, absWorkingDir: folder });
    await run(folder, ["sh", "-ec", uploadCommand(url).replace(TOKEN, token)], { env: { npm_config_offline: "true" } });
    await crash(folder);
  }
  const [first, second] = await storedEvents(scope);
  expect([placesOf(first), placesOf(second)]).toEqual([ORIGINAL, ORIGINAL]);
  expect(first.exceptions[0].frames[0]).toMatchObject({
    line: 10,
    inApp: true,
    source: { line: "    return first.price!.cents;" },
  });
  expect(second.exceptions[0].frames[0].line).toBe(13);
  expect(second.exceptions[0].frames[0].built.url).not.toBe(first.exceptions[0].frames[0].built.url);
  expect(second.fingerprintId).toBe(first.fingerprintId);
  expect(first.issue.places[0]).toContain("total");
});

test("sentry-cli: a map that comes late resolves the earlier event, and the next one opens no second issue", async () => {
  const { scope, dsn, url, token } = await newSender();
  const [folder, env] = [shop(dsn), uploadingTo(url, token)];
  await build({ ...OPTIONS, absWorkingDir: folder });
  await run(folder, [...SENTRY_CLI, "sourcemaps", "inject", "dist"], { env });
  await crash(folder);
  const [before] = await storedEvents(scope);
  const { debugId } = before.exceptions[0].frames[0];
  expect(before.unresolved).toMatchObject([
    { reason: `No source map with the debug id ${debugId} has been uploaded.` },
  ]);

  // Large enough for two chunks, and sent twice.
  writeFiles(folder, { "dist/large.js": `"${randomBytes(5_000_000).toString("base64")}";` });
  for (const _ of [1, 2]) await run(folder, [...SENTRY_CLI, "sourcemaps", "upload", "--wait", "dist"], { env });
  expect(await listBundles(scope, 5)).toMatchObject([{ scripts: 2 }]);
  await crash(folder);
  const [earlier, later] = await storedEvents(scope);
  expect([placesOf(earlier), earlier.unresolved]).toEqual([ORIGINAL, []]);
  expect(earlier.groupedExceptions).toEqual(before.exceptions);
  expect(later.issueId).toBe(earlier.issueId);
  expect((await explainEvent(scope, later)).fingerprint.reason).toContain("before their source maps came");
});

test("sentry-cli: without debug ids a map is found by release, dist and address; releases and deploys are kept", async () => {
  const { scope, dsn, url, token } = await newSender();
  const release = "shop@2.0+a";
  const [folder, env] = [shop(dsn, { settings: { release, dist: "eu" } }), uploadingTo(url, token)];
  await build({ ...OPTIONS, absWorkingDir: folder });
  const cli = (...args) => run(folder, [...SENTRY_CLI, ...args], { env });
  const upload = (dist) =>
    cli("sourcemaps", "upload", "--release", release, "--dist", dist, "--url-prefix", `~${folder}/dist`, "dist");
  expect(await cli("info")).toContain("org:ci");
  await cli("releases", "new", release);
  await upload("us");
  await crash(folder);
  expect((await storedEvents(scope))[0].unresolved).toMatchObject([
    { reason: expect.stringContaining(`${release}, dist eu`) },
  ]);
  await upload("eu");
  expect(placesOf((await storedEvents(scope))[0])).toEqual(ORIGINAL);

  await cli("releases", "finalize", release);
  await cli("deploys", "new", "--release", release, "--env", "production");
  expect(await cli("releases", "list")).toContain(release);
  expect(await listReleases(scope, 5)).toMatchObject([
    { version: release, releasedAt: expect.any(Date), deploys: [{ environment: "production" }] },
  ]);
  const refused = await run(folder, [...SENTRY_CLI, "releases", "new", "x"], {
    env: uploadingTo(url, "sl_wrong"),
    status: 1,
  });
  expect(refused).toMatch(/token/i);
});

test("the bundler plugin uploads its maps, and records the release with its commit and deploy", async () => {
  const { scope, dsn, url, token } = await newSender();
  const folder = writeFiles(shop(dsn), {
    "build.mjs": `
      import { sentryEsbuildPlugin } from "@sentry/bundler-plugins/esbuild";
      import { build } from "esbuild";
      const release = { name: "3.1", deploy: { env: "staging" }, setCommits: { auto: true } };
      const plugin = sentryEsbuildPlugin({ telemetry: false, release, errorHandler: (error) => { throw error; } });
      await build({ ...${JSON.stringify(OPTIONS)}, plugins: [plugin] });`,
  });
  const git = (...args) => run(folder, ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args]);
  await git("init");
  await git("remote", "add", "origin", "http://127.0.0.1:1/shop/web.git");
  await git("commit", "--allow-empty", "--no-gpg-sign", "--message", "Open the shop");
  await run(folder, ["node", "build.mjs"], { env: uploadingTo(url, token) });
  rmSync(join(folder, `${scriptIn(folder)}.map`), { force: true });
  await crash(folder);

  const [event] = await storedEvents(scope);
  expect([placesOf(event), event.release]).toEqual([ORIGINAL, "3.1"]);
  const commit = (await git("rev-parse", "HEAD")).trim();
  expect(await listReleases(scope, 5)).toMatchObject([
    { version: "3.1", commit, releasedAt: expect.any(Date), deploys: [{ environment: "staging" }] },
  ]);
});
