import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e",
  forbidOnly: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
    // `npm test` finds or installs a Chromium, and sets this.
    launchOptions: { executablePath: process.env.CHROMIUM_PATH || undefined, args: ["--disable-quic"] },
  },
});
