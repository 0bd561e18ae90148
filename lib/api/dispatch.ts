import { ENDPOINTS } from "./endpoints";
import { answerMcp } from "./mcp";
import { openApiDocument } from "./openapi";
import { respond } from "./respond";
import { findRoute, match, segmentsOf } from "./routing";
import { answerExporter } from "./senders/otlp";
import { answerSentryCli } from "./senders/sentry-cli";
import { answerSdk } from "./senders/sentry-sdk";

const PREFIX = /^\/api\/v1(?=$|[/?])/;

function answerRest(request: Request, path: string): Promise<Response> {
  return respond(async () => {
    const method = request.method === "HEAD" ? "GET" : request.method;
    const segments = segmentsOf(path.replace(PREFIX, ""));
    if (method === "GET" && match("/openapi.json", segments)) return Response.json(openApiDocument());
    const noSuchRoute = "There is no such route. /api/v1/openapi.json lists them all.";
    const { route, parameters } = findRoute(ENDPOINTS, method, segments, noSuchRoute);
    return route.handle(request, parameters);
  });
}

/** Our own REST, and the protocols of others, each of which fails in its own words. */
const PROTOCOLS: [RegExp, (request: Request, path: string) => Promise<Response>][] = [
  [/^\/api\/0(?=$|[/?])/, answerSentryCli],
  [/^\/api\/(?:\d+|tunnel)(?=$|[/?])/, answerSdk],
  [/^\/v1\//, answerExporter],
  [/^\/api\/mcp\/?(?=$|\?)/, answerMcp],
  [/^\/(?:api\/v1|health|errors|clusters|query|webhooks|metrics)(?=$|[/?])/, answerRest],
];

export function isApiPath(path: string): boolean {
  return PROTOCOLS.some(([paths]) => paths.test(path));
}

/** Answers a request for which `isApiPath` holds. */
export function dispatch(request: Request): Promise<Response> {
  const path = new URL(request.url).pathname;
  const answer = PROTOCOLS.find(([paths]) => paths.test(path))?.[1] ?? answerRest;
  return answer(request, path);
}
