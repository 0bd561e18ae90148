import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

const MOST_LISTED = 10;

/** The issues in Sentry whose webhooks brought an issue's events. */
export function listSentryIssues(scope: Scope, issueId: number) {
  return db().sentryIssue.findMany({
    where: { projectId: allowedProject(scope, "read"), links: { some: { fingerprint: { issueId } } } },
    omit: { projectId: true },
    orderBy: { id: "asc" },
    take: MOST_LISTED,
  });
}
