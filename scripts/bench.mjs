import { runNode } from "./environment.mjs";
import { prepareForTests } from "./prepare.mjs";

const args = process.argv.slice(2);
// This starts a PostgreSQL that syncs its commits, and sets DATABASE_URL for the parts that can measure on one.
const server = args.includes("--postgres") ? ["--import", "tsx", "scripts/with-postgres.ts", "bench"] : [];

prepareForTests();
runNode([...server, "--import", "tsx", "bench/main.ts", ...args.filter((arg) => arg !== "--postgres")]);
