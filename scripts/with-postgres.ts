// `with-postgres.ts tests|bench ARGS...` runs Node with those arguments, beside a PostgreSQL that ends with it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { z } from "zod";
import { isAppError } from "@/lib/errors";
import { startPostgres } from "@/testing/postgres";
import { fail } from "./environment.mjs";

const USES = {
  // Not UTC, so that a time which passes through the session's zone shows.
  tests: { variable: "TEST_DATABASE_URL", settings: { fsync: "off", timezone: "America/St_Johns" } },
  bench: { variable: "DATABASE_URL", settings: { fsync: "on" } },
};

const [use, ...args] = process.argv.slice(2);
const { variable, settings } = USES[z.enum(["tests", "bench"]).parse(use)];
const server = await startPostgres(settings).catch((error: unknown) =>
  isAppError(error) ? fail(error.message) : Promise.reject(error),
);
const child = spawn(process.execPath, args, { stdio: "inherit", env: { ...process.env, [variable]: server.url } });
for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => child.kill(signal));
await once(child, "exit");
await server.stop();
process.exitCode = child.exitCode ?? 1;
