import { globSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { init, serve } from "@/testing/product";

/** Tables and indexes. The write-ahead log is left out, since it does not grow with the events. */
export function bytesOnDisk(dataDir: string): number {
  const files = globSync(join(dataDir, "database", "base", "*", "*"));
  return files.reduce((sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0);
}

const countSchema = z.object({ rows: z.tuple([z.object({ count: z.coerce.number() })]) });

/** A new installation with its server running and its model loaded. */
export async function startInstallation(dataDir: string) {
  const installation = await init(dataDir);
  const { token, project_id, public_key } = installation;
  const server = await serve(dataDir);
  await server.call("/errors/search", token, { query: "wait for the model" });
  return {
    ...installation,
    server,
    envelopeUrl: `${server.url}/api/${project_id}/envelope/?sentry_key=${public_key}`,
    /** A rate counts only if nothing was sampled or lost. */
    async expectStored(sent: number): Promise<void> {
      const answer = await server.call("/api/v1/tools/run_sql", token, { sql: "SELECT count(*) AS count FROM events" });
      const [{ count }] = countSchema.parse(await answer.json()).rows;
      if (count !== sent) throw new Error(`${sent} events were acknowledged, but ${count} are stored.`);
    },
    [Symbol.asyncDispose]: async () => void (await server.stop()),
  };
}
