import type { Event } from "@/lib/formats/event";
import { namesServerError } from "./codes";

const MOST_SEGMENTS = 3;
const REQUESTED = /\b(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) "?(\/[^\s?#"]{0,300})/;
const PATH_KEY = /(?:^|[._])(?:url|uri|path|route)$/i;
/** Anything else is taken for an id, a slug or a file. */
const NAME = /^(?:[a-z]{1,20}(?:[-_][a-z]{1,20})?|v\d)$/i;

/** "/api/orders/17?page=2" is "/api/orders/*". */
export function routeOf(path: string): string {
  const segments = (path.split(/[?#]/, 1)[0] ?? "").split("/").filter(Boolean).slice(0, MOST_SEGMENTS);
  return `/${segments.map((segment) => (NAME.test(segment) ? segment : "*")).join("/")}`;
}

/**
 * The endpoint of a request that a server failed, as "/api/orders/*". Patterns mask paths whole, but a 500 at the
 * checkout and one at the favicon are different problems.
 */
export function failedRouteOf({ message, tags }: Pick<Event, "message" | "tags">): string | undefined {
  const start = message.slice(0, 1000);
  if (!namesServerError(start)) return undefined;
  const path =
    REQUESTED.exec(start)?.[1] ??
    Object.entries(tags).find(([key, value]) => PATH_KEY.test(key) && value.startsWith("/"))?.[1];
  return path && routeOf(path);
}
