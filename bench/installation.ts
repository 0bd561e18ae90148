import { globSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { queryOnce } from "@/testing/postgres";
import { init, serve, until } from "@/testing/product";
import { EMBEDDED } from "./databases";

/** Tables and indexes. The write-ahead log is left out, since it does not grow with the events. */
function bytesOnDisk(dataDir: string): number {
  const files = globSync(join(dataDir, "database", "base", "*", "*"));
  return files.reduce((sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0);
}

const countSchema = z.object({ rows: z.tuple([z.object({ count: z.coerce.number() })]) });

const REPORT_USAGE = `--import=data:text/javascript,${encodeURIComponent(
  'process.on("SIGUSR2",()=>{const{user,system}=process.cpuUsage();console.log("usage",user+system,String(process.memoryUsage.rss()))})',
)}`;

/** A new installation with its server running and its model loaded. */
export async function startInstallation(dataDir: string, { url } = EMBEDDED) {
  const env = { DATABASE_URL: url };
  const installation = await init(dataDir, { env });
  const { token, project_id, public_key } = installation;
  const server = await serve(dataDir, { env: { ...env, NODE_OPTIONS: REPORT_USAGE } });
  const kill = () => void server.stop("SIGKILL");
  process.on("exit", kill);
  await server.call("/errors/search", token, { query: "wait for the model" });
  return {
    ...installation,
    server,
    envelopeUrl: `${server.url}/api/${project_id}/envelope/?sentry_key=${public_key}`,
    logs: { url: `${server.url}/api/v1/logs`, headers: { authorization: `Bearer ${token}` } },
    /** A rate counts only if nothing was sampled or lost. */
    async expectStored(sent: number): Promise<void> {
      const answer = await server.call("/api/v1/tools/run_sql", token, { sql: "SELECT count(*) AS count FROM events" });
      const [{ count }] = countSchema.parse(await answer.json()).rows;
      if (count !== sent) throw new Error(`${sent} events were acknowledged, but ${count} are stored.`);
    },
    async bytes(): Promise<number> {
      if (!url) return bytesOnDisk(dataDir);
      const [row] = await queryOnce<{ bytes: string }>(url, "SELECT pg_database_size(current_database()) AS bytes");
      return Number(row?.bytes);
    },
    /** Of the server's process, with all its threads. */
    async usage() {
      const from = server.output().length;
      const report = () => /^usage (\d+) (\d+)\n/m.exec(server.output().slice(from));
      process.kill(server.pid ?? NaN, "SIGUSR2");
      await until("the server's usage", () => report() !== null);
      return { cpuMicroseconds: Number(report()?.[1]), megabytes: Number(report()?.[2]) / 2 ** 20 };
    },
    async [Symbol.asyncDispose]() {
      await server.stop();
      process.off("exit", kill);
    },
  };
}

export type Running = Awaited<ReturnType<typeof startInstallation>>;
