import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    include: ["{bench,cli,client,components,jobs,lib,scripts}/**/*.test.{ts,tsx}"],
    // These need a PostgreSQL server; `npm run test:postgres` starts one.
    exclude: process.env.TEST_DATABASE_URL ? [] : ["**/*.postgres.test.ts"],
    globalSetup: "testing/global-setup.ts",
    // Far from UTC and at an odd offset, so that a time which passes through the local zone shows.
    env: { TZ: "Pacific/Chatham" },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
