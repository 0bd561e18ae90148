import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";
import { memberScope } from "./membership";
import { TOKEN_SCOPES, type Scope } from "./scope";
import { hashSecret } from "./secrets";
import { signedInUser } from "./sessions";

export const bearerOf = ({ headers }: Request) =>
  /^Bearer\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? "";

export async function tokenScope(token: string): Promise<Scope> {
  const [found] = await db().$queryRaw<{ userId: string; projectId: number; scopes: string[] }[]>`
    SELECT user_id AS "userId", project_id AS "projectId", scopes FROM api_tokens WHERE hash = ${hashSecret(token)}`;
  if (!found) {
    throw new AppError(
      "unauthorized",
      "This token is unknown or revoked. Create one in the project's settings, and send it as `Authorization: Bearer TOKEN`.",
    );
  }
  const { userId, projectId, scopes } = found;
  return { userId, projectId, rights: TOKEN_SCOPES.filter((right) => scopes.includes(right)) };
}

/** A browser attaches its cookie whichever site makes the request, so a write must come from our own pages. */
function refuseOtherSites({ method, headers }: Request): void {
  const origin = headers.get("origin");
  if (method === "GET" || origin === null) return;
  const ownHosts = [headers.get("host"), new URL(runtime().settings.publicUrl).host];
  if (!ownHosts.includes(URL.parse(origin)?.host ?? "")) {
    throw new AppError("forbidden", "Another site cannot use your session. Send an API token instead.");
  }
}

/** The scope of a request's token, or of its session in the project that `?project=` names. Null when it has neither. */
export async function requestScope(request: Request): Promise<Scope | null> {
  const authorization = request.headers.get("authorization");
  // Basic credentials are meant for a proxy in front of us.
  if (authorization && !/^Basic /i.test(authorization)) return tokenScope(bearerOf(request));

  const user = await signedInUser(request.headers);
  if (!user) return null;
  refuseOtherSites(request);
  const member = await memberScope(user.id, new URL(request.url).searchParams.get("project") ?? undefined);
  if (!member) throw new AppError("not_found", "You have no project of that name. Check `?project=`.");
  return member.scope;
}
