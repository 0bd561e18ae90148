// A real PostgreSQL with pgvector that is thrown away afterwards, for tests and benchmarks.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { chownSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import pg from "pg";
import { AppError } from "@/lib/errors";
import { freePort, stopProcess, until } from "./product";

const outputOf = (program: string, ...args: string[]) =>
  spawnSync(program, args, { encoding: "utf8" }).stdout?.trim() ?? "";

/** The programs of the first PostgreSQL on PATH that has a server and pgvector. */
function findInstalled(): string | undefined {
  for (const folder of process.env.PATH?.split(delimiter) ?? []) {
    const [bin = "", share = ""] = outputOf(join(folder, "pg_config"), "--bindir", "--sharedir").split("\n");
    if ([join(bin, "initdb"), join(share, "extension", "vector.control")].every(existsSync)) return bin;
  }
  return undefined;
}

/** From conda-forge, since Debian 12 has no package of pgvector. */
function install(folder: string): string {
  if (!outputOf("micromamba", "--version"))
    throw new AppError(
      "unavailable",
      "There is no PostgreSQL with pgvector on PATH, and no micromamba to install one. Install either, or set TEST_DATABASE_URL to a server of your own.",
    );
  console.error("Installing PostgreSQL and pgvector from conda-forge.");
  const places = ["--root-prefix", join(folder, "mamba"), "--prefix", join(folder, "server")];
  const packages = ["--channel", "conda-forge", "postgresql", "pgvector>=0.8"];
  execFileSync("micromamba", ["create", "--yes", "--quiet", ...places, ...packages], { stdio: ["ignore", 2, 2] });
  return join(folder, "server", "bin");
}

/** PostgreSQL refuses to run as root. */
function serverUser(folder: string): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = [Number(outputOf("id", "-u", "nobody")), Number(outputOf("id", "-g", "nobody"))];
  chownSync(folder, uid, gid);
  return { uid, gid };
}

export async function queryOnce<Row extends pg.QueryResultRow>(url: string, statement: string): Promise<Row[]> {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query<Row>(statement).finally(() => client.end())).rows;
}

/** Starts a server on loopback, with PostgreSQL's own defaults but for `settings`. */
export async function startPostgres(settings: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "sentrylens-postgres-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    const [bin, data, log] = [findInstalled() ?? install(folder), join(folder, "data"), join(folder, "log")];
    const asServer = { ...serverUser(folder), cwd: folder };
    const layout = ["--username", "postgres", "--auth", "trust", "--encoding", "UTF8", "--no-locale", "--no-sync"];
    execFileSync(join(bin, "initdb"), ["--pgdata", data, ...layout], asServer);

    const port = await freePort();
    const url = `postgresql://postgres@127.0.0.1:${port}/postgres`;
    const all = { port, listen_addresses: "127.0.0.1", unix_socket_directories: "", ...settings };
    const flags = Object.entries(all).map(([name, value]) => `--${name}=${value}`);
    const server = spawn(join(bin, "postgres"), ["-D", data, ...flags], {
      ...asServer,
      stdio: ["ignore", "ignore", openSync(log, "a")],
    });
    // To PostgreSQL this signal means: at once, with no checkpoint.
    const kill = () => server.kill("SIGQUIT");
    process.on("exit", kill);
    await until("PostgreSQL to start", () => {
      if (server.exitCode !== null) throw new Error(`PostgreSQL exited: ${readFileSync(log, "utf8")}`);
      return queryOnce(url, "SELECT").then(Boolean, () => false);
    });
    async function stop(): Promise<void> {
      process.off("exit", kill);
      await stopProcess(server, "SIGQUIT");
      remove();
    }
    return { url, stop };
  } catch (error) {
    remove();
    throw error;
  }
}

/** A new database on a server, so that none of the server's own tables is touched. */
export async function scratchDatabase(serverUrl: string, options = "") {
  const name = `sentrylens_scratch_${randomUUID().replaceAll("-", "")}`;
  await queryOnce(serverUrl, `CREATE DATABASE ${name} ${options}`);
  return {
    url: Object.assign(new URL(serverUrl), { pathname: name }).href,
    drop: () => queryOnce(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`),
  };
}
