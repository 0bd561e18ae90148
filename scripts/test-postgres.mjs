// `npm run test:postgres` runs the database tests on a real PostgreSQL, where transactions truly overlap, and then
// several processes under load while some are killed. With arguments it runs the matching files.
import { runNode } from "./environment.mjs";
import { prepareForTests } from "./prepare.mjs";

const FOLDERS =
  "actions agent alerts annotations api board conversations db demo embeddings explore ingest investigation knowledge mcp memory models pipeline queries retention tools";
const DATABASE_TESTS = [".postgres.test", "client/", ...FOLDERS.split(" ").map((name) => `lib/${name}/`)];

/** It runs by itself, since it takes the whole machine. */
const UNDER_LOAD = "cli/failover.postgres.test.ts";

const args = process.argv.slice(2);
const server = process.env.TEST_DATABASE_URL ? [] : ["--import", "tsx", "scripts/with-postgres.ts", "tests"];

prepareForTests();
for (const filters of args.length > 0 ? [args] : [[...DATABASE_TESTS, "--exclude", UNDER_LOAD], [UNDER_LOAD]])
  runNode([...server, "node_modules/vitest/vitest.mjs", "run", ...filters]);
