import { AppError } from "@/lib/errors";
import { ENDPOINTS } from "./endpoints";
import { openApiDocument } from "./openapi";
import { respond } from "./respond";

const PREFIX = /^\/api\/v1(?=$|[/?])/;
const WITHOUT_PREFIX = /^\/(?:health|errors|clusters|query|webhooks)(?=$|[/?])/;

export function isRestPath(path: string): boolean {
  return PREFIX.test(path) || WITHOUT_PREFIX.test(path);
}

function segmentsOf({ url }: Request): string[] {
  try {
    return new URL(url).pathname.replace(PREFIX, "").split("/").filter(Boolean).map(decodeURIComponent);
  } catch {
    throw new AppError("invalid_input", "The path is not percent-encoded properly. Write a % in an id as %25.");
  }
}

function match(template: string, segments: string[]): Record<string, string> | undefined {
  const parts = template.split("/").slice(1);
  const fits =
    parts.length === segments.length && parts.every((part, index) => part.startsWith("{") || part === segments[index]);
  if (!fits) return undefined;
  return Object.fromEntries(
    parts.flatMap((part, index) => (part.startsWith("{") ? [[part.slice(1, -1), segments[index] ?? ""]] : [])),
  );
}

/** Answers a request for which `isRestPath` holds. */
export function dispatch(request: Request): Promise<Response> {
  return respond(async () => {
    const method = request.method === "HEAD" ? "GET" : request.method;
    const segments = segmentsOf(request);
    if (method === "GET" && match("/openapi.json", segments)) return Response.json(openApiDocument());

    const allowed: string[] = [];
    for (const endpoint of ENDPOINTS) {
      const parameters = match(endpoint.path, segments);
      if (parameters && endpoint.method === method) return endpoint.handle(request, parameters);
      if (parameters) allowed.push(endpoint.method);
    }
    if (allowed.length > 0) throw new AppError("method_not_allowed", `This route takes ${allowed.join(" or ")}.`);
    throw new AppError("not_found", "There is no such route. /api/v1/openapi.json lists them all.");
  });
}
