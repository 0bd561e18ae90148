import { defineConfig } from "prisma/config";

export default defineConfig({
  schema: "prisma/schema",
  migrations: { path: "prisma/migrations" },
  // Generating the client connects to nothing, but Prisma wants an address all the same.
  datasource: { url: process.env.DATABASE_URL ?? "postgresql://127.0.0.1/unset" },
});
