import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { bearerOf, tokenScope } from "@/lib/auth/request-scope";
import type { Scope } from "@/lib/auth/scope";
import { toAppError } from "@/lib/errors";
import { encodePartialSuccess, encodeStatus } from "@/lib/formats/otlp/protobuf";
import { readExport, type Signal } from "@/lib/formats/otlp/read";
import { onOurClock } from "@/lib/formats/sentry/sdk-event";
import { receive } from "@/lib/ingest/receive";
import { projectRules } from "@/lib/queries/project-rules";
import { readBytes, sentChunks } from "../body";
import { intake, RETRY_AFTER } from "../intake";
import { findRoute, segmentsOf } from "../routing";
import { withCors } from "./cors";

/** gRPC's, which OTLP uses over HTTP too. */
const STATUS_CODES: Record<number, number> = { 401: 16, 403: 7, 404: 12, 405: 12, 413: 8, 503: 14 };
const INVALID_ARGUMENT = 3;

const isJson = ({ headers }: Request) => /\bjson\b/i.test(headers.get("content-type") ?? "");

/** In the request's own encoding. */
function answer(request: Request, json: object, protobuf: Uint8Array<ArrayBuffer>, status = 200): Response {
  const headers = status === 503 ? RETRY_AFTER : {};
  if (isJson(request)) return Response.json(json, { status, headers });
  return new Response(protobuf, { status, headers: { ...headers, "content-type": "application/x-protobuf" } });
}

const success = (request: Request) => answer(request, {}, new Uint8Array());

async function takeExport(signal: Signal, request: Request, scope: Scope): Promise<Response> {
  const body = await readBytes(request, "otlpBytes");
  const { mask } = (await projectRules(scope)).reading;
  const { events, plainSpans, rejections } = readExport(signal, body, isJson(request), mask);
  const [count, errorMessage] = [rejections.length, `Some could not be taken. The first: ${rejections[0]}`];
  const receivedAt = new Date();
  const timed = events.map((event) => onOurClock(event, { receivedAt }));
  await receive(scope, "otlp", timed, [
    // Not reported as rejected: an exporter would warn about every batch of healthy spans.
    { category: "span", reason: "not_kept", count: plainSpans },
    { category: signal === "logs" ? "log" : "span", reason: "invalid_input", count, detail: errorMessage },
  ]);
  if (count === 0) return success(request);
  const partialSuccess = { [signal === "logs" ? "rejectedLogRecords" : "rejectedSpans"]: String(count), errorMessage };
  return answer(request, { partialSuccess }, encodePartialSuccess(count, errorMessage));
}

/** One endpoint setting sends all three signals here, and a 404 would fill the application's own log. */
async function dropMetrics(request: Request, scope: Scope): Promise<Response> {
  await finished(Readable.from(sentChunks(request, "otlpBytes")).resume());
  await receive(scope, "otlp", [], [{ category: "metric", reason: "not_kept", count: 1 }]);
  return success(request);
}

const ROUTES = [
  { method: "POST", path: "/v1/logs", take: takeExport.bind(null, "logs") },
  { method: "POST", path: "/v1/traces", take: takeExport.bind(null, "traces") },
  { method: "POST", path: "/v1/metrics", take: dropMetrics },
];

/** OTLP over HTTP. */
export function answerExporter(request: Request, path: string): Promise<Response> {
  return withCors(request, async () => {
    try {
      const { route } = findRoute(ROUTES, request.method, segmentsOf(path), "OTLP goes to /v1/logs and /v1/traces.");
      return await intake("otlp", request, async (sender) =>
        route.take(request, sender.admit(await tokenScope(bearerOf(request)))),
      );
    } catch (error) {
      const { message, status } = toAppError(error);
      const code = STATUS_CODES[status] ?? INVALID_ARGUMENT;
      return answer(request, { code, message }, encodeStatus(code, message), status);
    }
  });
}
