import { spawn } from "node:child_process";
import { chromium } from "@playwright/test";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { listBundles, listReleases } from "@/lib/queries/releases";
import { snippetsFor } from "@/lib/snippets";
import ours from "@/package.json";
import { clientEnvironment, run } from "@/testing/clients";
import { withDatabase } from "@/testing/database";
import { writeFiles } from "@/testing/files";
import { freePort, stopProcess, until } from "@/testing/product";
import { storedEvents, withSenders } from "@/testing/senders";
import { npmProject } from "./setup";

const { next, react } = ours.dependencies;
const PACKAGES = { "@sentry/nextjs": "11.27.0", next, react, "react-dom": react };
const NEXT = "node_modules/next/dist/bin/next";
const RELEASE = "shop@1.2.0";

const APP = {
  "lib/cart.js": `export class Cart {
  constructor(lines) {
    this.lines = lines;
  }

  total() {
    const [first] = this.lines;
    return first.price.cents;
  }
}`,
  "app/layout.js": `export default function Layout({ children }) {
  return <html lang="en"><body>{children}</body></html>;
}`,
  "app/page.js": `"use client";
import { useEffect, useState } from "react";
import { Cart } from "../lib/cart";

export default function Page() {
  const [lines, setLines] = useState();
  useEffect(() => setLines([{}]), []);
  function pay() {
    document.title = new Cart(lines).total();
  }
  return <button disabled={!lines} onClick={pay}>Pay</button>;
}`,
  "app/api/total/route.js": `import { Cart } from "../../../lib/cart";

export async function POST(request) {
  return Response.json(new Cart(await request.json()).total());
}`,
};

withDatabase();
const newSender = withSenders();
let scope, site, server;

beforeAll(async () => {
  const { dsn, url, token, ...sender } = await newSender();
  scope = sender.scope;
  // Each step's lead begins with the name of its file.
  const steps = snippetsFor(dsn, url).nextjs.steps.map(({ lead, code }) => [/^\S+\.m?js/.exec(lead)[0], code]);
  const folder = writeFiles(await npmProject(PACKAGES), { ...APP, ...Object.fromEntries(steps) });
  await run(folder, ["node", NEXT, "build"], { env: { SENTRY_AUTH_TOKEN: token, SENTRY_RELEASE: RELEASE } });

  const port = await freePort();
  site = `http://127.0.0.1:${port}`;
  server = spawn(process.execPath, [NEXT, "start", "--hostname", "127.0.0.1", "--port", String(port)], {
    cwd: folder,
    env: clientEnvironment(folder),
    stdio: "ignore",
  });
  await until("next start", () =>
    fetch(site).then(
      ({ ok }) => ok,
      () => false,
    ),
  );
});
afterAll(() => server && stopProcess(server, "SIGKILL"));

async function errorFrom(platform) {
  const find = async () => (await storedEvents(scope)).find((event) => event.platform === platform);
  await until(`an error from ${platform}`, async () => Boolean(await find()), 30);
  return find();
}

const placesOf = ({ exceptions }) =>
  exceptions[0].frames.filter(({ inApp }) => inApp).map((frame) => `${frame.function} ${frame.file}:${frame.line}`);

test("next build, set up by the snippet, uploads its source maps and makes the release", async () => {
  expect(await listReleases(scope, 5)).toMatchObject([{ version: RELEASE, releasedAt: expect.any(Date) }]);
  expect(await listBundles(scope, 5)).not.toEqual([]);
});

test("an error in a route is stored with its request, and resolves to its source", async () => {
  expect((await fetch(`${site}/api/total`, { method: "POST", body: "[{}]" })).status).toBe(500);
  const error = await errorFrom("node");
  expect(error).toMatchObject({ errorType: "TypeError", release: RELEASE, notes: [], unresolved: [] });
  expect(placesOf(error)).toEqual(["Cart.total lib/cart.js:8", "POST app/api/total/route.js:4"]);
});

test("an error in the browser resolves to its source", async () => {
  const args = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH || undefined, args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(site);
  await page.getByRole("button", { name: "Pay" }).click();
  const error = await errorFrom("javascript");
  expect(error).toMatchObject({ errorType: "TypeError", release: RELEASE, notes: [], unresolved: [] });
  expect(placesOf(error)).toEqual(["Cart.total lib/cart.js:8", "pay app/page.js:9"]);
});
