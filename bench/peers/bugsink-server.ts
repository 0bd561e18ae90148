import { appendFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { z } from "zod";
import { freePort, stopProcess, until } from "@/testing/product";
import { runProgram, startProgram } from "./program";

const NO_LIMIT = 1e9;
const QUOTAS = ["5_MINUTES", "HOUR", "MONTH"].flatMap((span) => [`PER_${span}`, `PER_PROJECT_PER_${span}`]);
/** All that differs from its template for a single server: it refuses nothing, and tells nobody. */
const SETTINGS = [...QUOTAS.map((quota) => `["MAX_EVENTS_${quota}"] = ${NO_LIMIT}`), `["PHONEHOME"] = False`];
/** As many as its own image starts. */
const WORKERS = Math.min(availableParallelism(), 4);

const KEY = "1".repeat(32);
const CREATE_PROJECT = `from projects.models import Project
Project.objects.create(id=1, name="Shop", sentry_key="${KEY}", retention_max_event_count=${NO_LIMIT})`;

const countSchema = z.object({ count: z.number() });

/** Bugsink as its manual sets it up on a single server, less the proxy: gunicorn, snappea and SQLite. */
export async function startBugsink(python: string, folder: string) {
  const program = (name: string) => join(dirname(python), name);
  const run = (name: string, ...args: string[]) => runProgram(program(name), args, { cwd: folder });
  await run("bugsink-create-conf", "--template=singleserver", "--host=127.0.0.1", `--base-dir=${folder}`);
  appendFileSync(join(folder, "bugsink_conf.py"), SETTINGS.map((setting) => `BUGSINK${setting}\n`).join(""));
  await run("bugsink-manage", "migrate");
  await run("bugsink-manage", "migrate", "snappea", "--database=snappea");
  await run("bugsink-manage", "shell", "--command", CREATE_PROJECT);

  const address = `127.0.0.1:${await freePort()}`;
  const database = new DatabaseSync(join(folder, "db.sqlite3"), { readOnly: true, timeout: 5000 });
  const count = (sql: string) => countSchema.parse(database.prepare(sql).get()).count;
  const flags = [`--bind=${address}`, `--workers=${WORKERS}`, "--preload", "--no-control-socket"];
  const children = [
    startProgram(program("gunicorn"), [...flags, "bugsink.wsgi"], { cwd: folder }),
    startProgram(program("bugsink-runsnappea"), [], { cwd: folder }),
  ];
  let lastOutput = "";
  for (const stream of children.flatMap(({ stdout, stderr }) => [stdout, stderr]))
    stream.on("data", (chunk) => (lastOutput = (lastOutput + String(chunk)).slice(-2000)));

  const waitFor = (what: string, holds: () => Promise<boolean> | boolean) =>
    until(what, () => {
      if (children.some(({ exitCode }) => exitCode !== null)) throw new Error(`Bugsink exited: ${lastOutput}`);
      return holds();
    });
  const isReady = async () => (await fetch(`http://${address}/health/ready`).catch(() => undefined))?.ok === true;

  return {
    envelopeUrl: `http://${address}/api/1/envelope/?sentry_key=${KEY}`,
    ready: () => waitFor("Bugsink to start", isReady),
    /** It answers once an envelope is in a file. The event is in its database only when snappea has digested it. */
    digested: (sent: number) =>
      waitFor(`${sent} events`, () => count("SELECT digested_event_count AS count FROM projects_project") >= sent),
    stored: () => count("SELECT count(*) AS count FROM events_event"),
    /** Tables and indexes, without the write-ahead log, as on our side. */
    bytesOnDisk: () => count("SELECT page_count * page_size AS count FROM pragma_page_count, pragma_page_size"),
    async [Symbol.asyncDispose]() {
      database.close();
      await Promise.all(children.map((child) => stopProcess(child)));
    },
  };
}
