import { startJobs } from "@/jobs/worker";
import { issueSetupToken } from "@/lib/actions/accounts/owners";
import { writeHolder } from "@/lib/db/data-folder";
import { openRuntime } from "@/lib/runtime/open";
import type { Settings } from "@/lib/settings";
import { checkKeysAtStart } from "./check-keys-at-start";
import { startControlServer } from "./control/server";
import { keepTryingModel } from "./keep-trying-model";
import { stopping, untilStopping } from "./stopping";
import { print, warn } from "./terminal";

export async function serve(
  settings: Settings,
  { jobs, dev = false }: { jobs: boolean; dev?: boolean },
): Promise<void> {
  const { publicUrl, dataDir, databaseUrl } = settings;
  const name = `the SentryLens server at ${publicUrl}`;
  // React chooses its build when it is first loaded.
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production" });

  const close = await openRuntime(settings, name);
  try {
    if (!databaseUrl) writeHolder(dataDir, name, { ...(await startControlServer()), publicUrl });
    const setupToken = await issueSetupToken();
    const stopWebServer = await (await import("./web-server")).startWebServer(settings, dev);

    print(`SentryLens is running at ${publicUrl}`);
    if (setupToken)
      print(`\nOpen this one-time link to make the first account:\n\n  ${publicUrl}/setup?token=${setupToken}\n`);
    // Only now, since loading the model would slow the start.
    void keepTryingModel();
    void checkKeysAtStart();
    if (jobs) await startJobs(stopping);
    else if (!databaseUrl)
      warn("No worker can share the embedded database, so clustering waits for `sentrylens embed` and `cluster`.");
    await untilStopping();
    await stopWebServer();
  } finally {
    await close();
  }
}

export async function work(settings: Settings): Promise<void> {
  const close = await openRuntime(settings, "`sentrylens worker`");
  try {
    void keepTryingModel();
    void checkKeysAtStart();
    await startJobs(stopping);
    print("The worker is waiting for jobs.");
    await untilStopping();
  } finally {
    await close();
  }
}
