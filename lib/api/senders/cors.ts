const ALLOWED_HEADERS =
  "content-type, content-encoding, transfer-encoding, x-sentry-auth, x-requested-with, x-forwarded-for, origin, referer, accept, authorization, authentication, sentry-trace, baggage, traceparent, tracestate";

/**
 * Lets any web page send, and read why it was refused. That is safe because these routes take no cookie. A key's own
 * origins are checked with the key.
 */
export async function withCors(request: Request, answer: () => Promise<Response>): Promise<Response> {
  const isPreflight = request.method === "OPTIONS";
  const response = isPreflight ? new Response(null, { status: 204 }) : await answer();
  response.headers.set("access-control-allow-origin", "*");
  response.headers.set("access-control-expose-headers", "x-sentry-error, x-sentry-rate-limits, retry-after");
  response.headers.set("cross-origin-resource-policy", "cross-origin");
  if (isPreflight) {
    response.headers.set("access-control-allow-methods", "POST");
    response.headers.set("access-control-allow-headers", ALLOWED_HEADERS);
    response.headers.set("access-control-max-age", "3600");
  }
  return response;
}
