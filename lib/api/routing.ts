import { AppError } from "@/lib/errors";

export interface Route {
  method: string;
  /** With parameters in braces: /errors/{error_id}. */
  path: string;
}

/** A slash at the end makes no difference. */
export function segmentsOf(path: string): string[] {
  try {
    return path.split("/").filter(Boolean).map(decodeURIComponent);
  } catch {
    throw new AppError("invalid_input", "The path is not percent-encoded properly. Write a % in an id as %25.");
  }
}

export function match(template: string, segments: string[]): Record<string, string> | undefined {
  const parts = template.split("/").filter(Boolean);
  const fits =
    parts.length === segments.length && parts.every((part, index) => part.startsWith("{") || part === segments[index]);
  if (!fits) return undefined;
  return Object.fromEntries(
    parts.flatMap((part, index) => (part.startsWith("{") ? [[part.slice(1, -1), segments[index] ?? ""]] : [])),
  );
}

/** The first route that fits, with its parameters. */
export function findRoute<Found extends Route>(
  routes: Found[],
  method: string,
  segments: string[],
  noSuchRoute: string,
) {
  const allowed: string[] = [];
  for (const route of routes) {
    const parameters = match(route.path, segments);
    if (parameters && route.method === method) return { route, parameters };
    if (parameters) allowed.push(route.method);
  }
  if (allowed.length > 0) throw new AppError("method_not_allowed", `This route takes ${allowed.join(" or ")}.`);
  throw new AppError("not_found", noSuchRoute);
}
