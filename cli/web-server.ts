import { once } from "node:events";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import next from "next";
import { dispatch, isApiPath } from "@/lib/api/dispatch";
import { AppError, hasCode, messageOf } from "@/lib/errors";
import { ADDRESS_HEADER, REQUESTED_PATH_HEADER } from "@/lib/links";
import { packageRoot } from "@/lib/paths";
import type { Settings } from "@/lib/settings";

/** How long requests in progress get to finish when the server stops. */
const DRAIN_MS = 5000;

const PROTECTIVE_HEADERS = new Map([
  ["X-Content-Type-Options", "nosniff"],
  ["Referrer-Policy", "same-origin"],
  ["Content-Security-Policy", "img-src 'self' data:; frame-ancestors 'none'"],
]);

/** Serves REST and the Next.js application, and returns the way to stop. */
export async function startWebServer({ host, port }: Settings, dev: boolean): Promise<() => Promise<void>> {
  const server = createServer();
  const app = next({ dev, dir: packageRoot, hostname: host, port, httpServer: server });
  await app.prepare();
  const handlePage = app.getRequestHandler();
  const handleRest = getRequestListener(dispatch, { overrideGlobalObjects: false });
  server.on("request", (request, response) => {
    response.setHeaders(PROTECTIVE_HEADERS);
    request.headers[REQUESTED_PATH_HEADER] = request.url?.replace(/[?&]_rsc=[^&]*$/, "");
    request.headers[ADDRESS_HEADER] = request.socket.remoteAddress ?? "";
    // REST skips Next.js, whose routing takes as long as a whole request does without it.
    void (isApiPath(request.url ?? "") ? handleRest : handlePage)(request, response);
  });

  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    const why = hasCode(error, "EADDRINUSE") ? "another program has that port" : messageOf(error);
    throw new AppError(
      "unavailable",
      `Cannot listen on ${host}:${port}: ${why}. Choose another with PORT, --port or --host.`,
    );
  });

  return async () => {
    const closed = once(server.close(), "close");
    setTimeout(() => server.closeAllConnections(), dev ? 0 : DRAIN_MS).unref();
    // The development server's reload sockets never close by themselves.
    await (dev ? app.close() : closed);
  };
}
