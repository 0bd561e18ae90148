import { scratchDatabase } from "@/testing/postgres";

export interface Database {
  name: "embedded" | "PostgreSQL";
  /** Empty for the embedded one. */
  url: string;
}

export const EMBEDDED: Database = { name: "embedded", url: "" };

/** The embedded database. With DATABASE_URL, then a new one on that server, which is dropped afterwards. */
export async function* eachDatabase(): AsyncGenerator<Database> {
  yield EMBEDDED;
  if (!process.env.DATABASE_URL) return;
  const { url, drop } = await scratchDatabase(process.env.DATABASE_URL);
  try {
    yield { name: "PostgreSQL", url };
  } finally {
    await drop();
  }
}
