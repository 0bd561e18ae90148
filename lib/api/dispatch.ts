import { AppError } from "@/lib/errors";
import { ENDPOINTS } from "./endpoints";
import { respond } from "./respond";

function match(template: string, segments: string[]): Record<string, string> | undefined {
  const parts = template.split("/").slice(1);
  const fits =
    parts.length === segments.length && parts.every((part, index) => part.startsWith("{") || part === segments[index]);
  if (!fits) return undefined;
  return Object.fromEntries(
    parts.flatMap((part, index) => (part.startsWith("{") ? [[part.slice(1, -1), segments[index] ?? ""]] : [])),
  );
}

/** @param segments The decoded path below /api/v1. */
export function dispatch(request: Request, segments: string[]): Promise<Response> {
  return respond(async () => {
    const method = request.method === "HEAD" ? "GET" : request.method;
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
