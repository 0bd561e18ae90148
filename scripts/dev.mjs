// Next.js reloads pages and routes by itself. This restarts the server when the code around them changes.
import { once } from "node:events";
import { startCli } from "./environment.mjs";
import { prepareCli } from "./prepare.mjs";

prepareCli();
const { context } = await import("esbuild");
const { bundleOptions } = await import("./bundle.mjs");

/** @type {import("node:child_process").ChildProcess | undefined} */
let server;

async function stopServer() {
  if (!server || server.exitCode !== null || server.signalCode !== null) return;
  server.kill();
  await once(server, "exit");
}

/** @type {import("esbuild").Plugin} */
const restartServer = {
  name: "restart-server",
  setup(build) {
    build.onEnd(async ({ errors }) => {
      if (errors.length > 0) return;
      await stopServer();
      server = startCli(["serve", "--dev", ...process.argv.slice(2)]);
    });
  },
};

const bundler = await context({ ...bundleOptions, plugins: [restartServer] });
await bundler.watch();
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => void stopServer().then(() => process.exit()));
