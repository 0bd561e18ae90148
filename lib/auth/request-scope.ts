import { ago, HOUR_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";
import { memberScope } from "./membership";
import { type Right, RIGHTS_OF_ROLE, type Role, type Scope, TOKEN_SCOPES } from "./scope";
import { hashSecret } from "./secrets";
import { signedInUser } from "./sessions";

export const bearerOf = ({ headers }: Request) =>
  /^Bearer\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? "";

interface TokenRow {
  id: number;
  name: string;
  userId: string;
  projectId: number;
  scopes: string[];
  usedAt: Date | null;
  role: Role | null;
}

/** Events and uploads must not stop because the person who set them up has left. */
const OUTLASTING: readonly Right[] = ["ingest", "release"];

/** A token reads and writes only while its maker may. */
export async function tokenScope(token: string): Promise<Scope> {
  const [found] = await db().$queryRaw<TokenRow[]>`
    SELECT id, name, user_id AS "userId", project_id AS "projectId", scopes, used_at AS "usedAt", (
      SELECT role::text FROM members WHERE user_id = t.user_id AND organization_id = (SELECT organization_id FROM projects WHERE id = t.project_id)
    ) FROM api_tokens t WHERE hash = ${hashSecret(token)}`;
  if (!found) {
    throw new AppError(
      "unauthorized",
      "This token is unknown or revoked. Create one in the project's settings, and send it as `Authorization: Bearer TOKEN`.",
    );
  }
  const { id, name, userId, projectId, scopes, usedAt, role } = found;
  if (!usedAt || usedAt < ago(HOUR_MS)) await db().apiToken.updateMany({ where: { id }, data: { usedAt: new Date() } });
  const allowed = [...OUTLASTING, ...(role ? RIGHTS_OF_ROLE[role] : [])];
  return {
    userId,
    projectId,
    token: name,
    rights: TOKEN_SCOPES.filter((right) => scopes.includes(right) && allowed.includes(right)),
  };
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
