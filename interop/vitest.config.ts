import { defineConfig } from "vitest/config";
import base from "../vitest.config.ts";

export default defineConfig({
  ...base,
  // The first run on a machine downloads and compiles the SDKs.
  test: { ...base.test, include: ["interop/*.test.ts"], testTimeout: 600_000, hookTimeout: 600_000 },
});
