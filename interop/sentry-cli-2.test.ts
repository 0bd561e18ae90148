import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { listBundles, listReleases } from "@/lib/queries/releases";
import { run, SENTRY_CLI, shopSources, uploadingTo, withOurPackages } from "@/testing/clients";
import { withDatabase } from "@/testing/database";
import { scratchFolder } from "@/testing/scratch";
import { storedEvents, withSenders } from "@/testing/senders";
import { npmProject } from "./setup";

// The bundler plugins before version 11 bring this one. `npm test` has the current one.
const CLI_VERSION = "2.58.6";

withDatabase();
const newSender = withSenders();

test("sentry-cli 2 uploads a bundle, and records a release with its commit and deploy", async () => {
  const { scope, dsn, url, token } = await newSender();
  const program = join(await npmProject({ "@sentry/cli": CLI_VERSION }), SENTRY_CLI[1]);
  const release = "shop@2.0+a";
  const main = `import * as Sentry from "@sentry/node";
import { checkout } from "./checkout";

Sentry.init(${JSON.stringify({ dsn, release })});
try {
  checkout();
} catch (error) {
  Sentry.captureException(error);
}
await Sentry.close();
`;
  const folder = withOurPackages(scratchFolder({ ...shopSources(), "src/main.ts": main }));
  await build({
    absWorkingDir: folder,
    entryPoints: ["src/main.ts"],
    outfile: "dist/main.mjs",
    bundle: true,
    minify: true,
    sourcemap: true,
    format: "esm",
    packages: "external",
  });
  const git = (...args) => run(folder, ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args]);
  await git("init");
  await git("remote", "add", "origin", "http://127.0.0.1:1/shop/web.git");
  await git("commit", "--allow-empty", "--no-gpg-sign", "--message", "Open the shop");

  const cli = (...args) => run(folder, ["node", program, ...args], { env: uploadingTo(url, token) });
  expect(await cli("--version")).toContain(CLI_VERSION);
  await cli("releases", "new", release);
  await cli("sourcemaps", "inject", "dist");
  await cli("sourcemaps", "upload", "--wait", "--release", release, "dist");
  await cli("releases", "set-commits", "--auto", release);
  await cli("releases", "finalize", release);
  await cli("releases", "deploys", release, "new", "--env", "production");
  await run(folder, ["node", "dist/main.mjs"]);

  expect(await listBundles(scope, 5)).toMatchObject([{ release, scripts: 1 }]);
  const [{ exceptions, unresolved }] = await storedEvents(scope);
  expect(unresolved).toEqual([]);
  expect(exceptions[0].frames.slice(0, 2)).toMatchObject([
    { function: "Cart.total", file: "src/cart.ts", line: 10 },
    { function: "checkout", file: "src/checkout.ts" },
  ]);
  const commit = (await git("rev-parse", "HEAD")).trim();
  expect(await listReleases(scope, 5)).toMatchObject([
    { version: release, commit, releasedAt: expect.any(Date), deploys: [{ environment: "production" }] },
  ]);
});
