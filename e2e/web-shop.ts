import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { shopSources, withOurPackages } from "@/testing/clients";
import { writeFiles } from "@/testing/files";

const PAGE = '<button id="pay">Pay</button><script type="module" src="/main.js"></script>';

/** Someone else's site, on an origin of its own, whose minified script runs the real @sentry/browser. */
export async function openWebShop(browser) {
  const folder = withOurPackages(mkdtempSync(join(tmpdir(), "sentrylens-web-shop-")));
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    const isScript = url === "/main.js";
    response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
    response.end(isScript ? readFileSync(join(folder, "dist/main.js")) : PAGE);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const visitor = await browser.newPage();
  return {
    folder,
    url,
    requests,
    visitor,
    visit: () => visitor.goto(url),
    build: (main, padding = 0) =>
      build({
        absWorkingDir: writeFiles(folder, { ...shopSources(padding), "src/main.ts": main }),
        entryPoints: ["src/main.ts"],
        outdir: "dist",
        bundle: true,
        minify: true,
        sourcemap: true,
        format: "esm",
      }),
    async close() {
      await visitor.close();
      server.close().closeAllConnections();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
