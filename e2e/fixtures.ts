import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { startStandIn } from "@/testing/stand-in/server";
import { cliJson, init, serve } from "@/testing/product";
import { startReceiver } from "@/testing/receivers";
import { AccountPages } from "./pages/account";
import { BoardPage } from "./pages/board";
import { BrowsePage } from "./pages/browse";
import { ChatPage } from "./pages/chat";
import { ExplorePage } from "./pages/explore";
import { GroupingPage } from "./pages/grouping";
import { InboxPage } from "./pages/inbox";
import { KnowledgePage } from "./pages/knowledge";
import { LogsPage } from "./pages/logs";
import { MapPage } from "./pages/map";
import { MemoryPage } from "./pages/memory";
import { RulesPage } from "./pages/rules";
import { SendersPages } from "./pages/senders";
import { openWebShop } from "./web-shop";

async function install(use, prepare) {
  const dataDir = mkdtempSync(join(tmpdir(), "sentrylens-e2e-"));
  const installation = {
    dataDir,
    async start(env) {
      await this.server?.stop();
      this.server = await serve(dataDir, { env, port: this.server?.port });
      return this.server;
    },
  };
  try {
    await prepare?.(installation);
    await use(installation);
  } finally {
    await installation.server?.stop();
    rmSync(dataDir, { recursive: true, force: true });
  }
}

export const test = base.extend({
  model: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const model = await startStandIn();
      await use(model);
      model.close();
    },
    { scope: "worker" },
  ],

  /** Nothing but an empty folder. */
  fresh: ({ page }, use) =>
    install(async (installation) => {
      await use(installation);
      // A page that outlived its server would complain of it.
      await page.close();
    }),

  /** A running server with the demo in the project "shop", and the stand-in for a model. */
  shop: [
    ({ model }, use) =>
      install(use, async (installation) => {
        installation.token = (await init(installation.dataDir)).token;
        await cliJson(["demo", "--data-dir", installation.dataDir]);
        await installation.start(model.env);
      }),
    { scope: "worker" },
  ],

  /** Fails any test in which a page throws, logs anything, or asks anything of another host. */
  page: async ({ page }, use) => {
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (line) => !line.text().startsWith("Failed to load resource") && complaints.push(line.text()));
    page.on("request", (request) => new URL(request.url()).hostname !== "127.0.0.1" && complaints.push(request.url()));
    await use(page);
    expect(complaints).toEqual([]);
  },

  account: ({ page }, use) => use(new AccountPages(page)),
  board: ({ page }, use) => use(new BoardPage(page)),
  chat: ({ page }, use) => use(new ChatPage(page)),
  browse: ({ page }, use) => use(new BrowsePage(page)),
  explore: ({ page }, use) => use(new ExplorePage(page)),
  grouping: ({ page }, use) => use(new GroupingPage(page)),
  inbox: ({ page }, use) => use(new InboxPage(page)),
  knowledge: ({ page }, use) => use(new KnowledgePage(page)),
  logs: ({ page }, use) => use(new LogsPage(page)),
  map: ({ page }, use) => use(new MapPage(page)),
  memory: ({ page }, use) => use(new MemoryPage(page)),
  rules: ({ page }, use) => use(new RulesPage(page)),
  senders: ({ page }, use) => use(new SendersPages(page)),

  webShop: async ({ browser }, use) => {
    const shop = await openWebShop(browser);
    await use(shop);
    await shop.close();
  },

  // eslint-disable-next-line no-empty-pattern
  receiver: async ({}, use) => {
    const receiver = await startReceiver();
    await use(receiver);
    receiver.close();
  },

  signedIn: async ({ page, shop, account, browse }, use) => {
    await page.goto(`${shop.server.url}/p/shop/browse`);
    await account.signIn();
    await expect(browse.clusters.first()).toBeVisible();
    await use(shop);
  },
});

export { expect };
