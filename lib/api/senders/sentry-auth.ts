import { isIP } from "node:net";
import { rowIdTextSchema } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { ADDRESS_HEADER } from "@/lib/links";

/** The key in `X-Sentry-Auth`, in `Authorization` or in the query string. Where there are several, they must agree. */
export function keyOfRequest({ headers, url }: Request): string | undefined {
  const inHeader = (name: string) => /(?:^|[\s,])sentry_key\s*=\s*"?([^\s,"]+)/i.exec(headers.get(name) ?? "")?.[1];
  return soleKey(inHeader("x-sentry-auth"), inHeader("authorization"), new URL(url).searchParams.get("sentry_key"));
}

export function soleKey(...given: (string | null | undefined)[]): string | undefined {
  const [key, other] = new Set(given.flatMap((each) => each?.toLowerCase() || []));
  if (other) throw new AppError("unknown_key", "This request names two different keys. Send only one.");
  return key;
}

export const projectIdOf = (text: string | undefined) => rowIdTextSchema.safeParse(text).data;

export function readDsn(dsn: string | undefined): { key?: string; projectId?: number } {
  const url = URL.parse(dsn ?? "");
  return { key: url?.username, projectId: projectIdOf(url?.pathname.split("/").findLast(Boolean)) };
}

/** The web page that made the request. */
export function pageOriginOf({ headers }: Request): string | undefined {
  return headers.get("origin") ?? URL.parse(headers.get("referer") ?? "")?.origin;
}

/** It only labels an event, whose sender could name any address in it too, so a proxy's header is taken on trust. */
export function addressOf({ headers }: Request): string | undefined {
  return [headers.get("x-forwarded-for")?.split(",")[0], headers.get(ADDRESS_HEADER)]
    .map((address) => address?.trim().replace(/^::ffff:/, "") ?? "")
    .find(isIP);
}
