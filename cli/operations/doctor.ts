import { db } from "@/lib/db/client";
import { checkAndRecordKeys } from "@/lib/models/check-keys";
import { hasOwner } from "@/lib/actions/accounts/owners";
import { runtime } from "@/lib/runtime/current";
import { attempt, checkEmbeddingModel, describeKeys, type Check } from "../checks";
import { defineOperation } from "./operation";

async function describeDatabase(): Promise<string> {
  const [{ server, pgvector }] = await db().$queryRaw<[{ server: string; pgvector: string }]>`
    SELECT current_setting('server_version') AS server, extversion AS pgvector FROM pg_extension WHERE extname = 'vector'`;
  const { databaseUrl, dataDir } = runtime().settings;
  return `PostgreSQL ${server} with pgvector ${pgvector}, ${databaseUrl ? "at DATABASE_URL" : `embedded in ${dataDir}`}`;
}

async function checkOwner(): Promise<Check> {
  return (await hasOwner())
    ? { name: "owner", status: "ok", detail: "There is an account to sign in with" }
    : {
        name: "owner",
        status: "warning",
        detail: "Nobody can sign in yet. Run `sentrylens init`, or open the link that the server prints.",
      };
}

export const doctor = defineOperation({}, async () => {
  const { embedder, gateway } = runtime();
  const { models } = gateway;
  return [
    await attempt("database", describeDatabase),
    await checkOwner(),
    await checkEmbeddingModel(embedder, models),
    ...describeKeys(await checkAndRecordKeys(models.aliases), models),
  ];
});
