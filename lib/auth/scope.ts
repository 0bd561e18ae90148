import { AppError } from "@/lib/errors";

/** The rights that an API token can carry. */
export const TOKEN_SCOPES = ["read", "write", "ingest", "release"] as const;

export const SCOPE_DESCRIPTIONS: Record<(typeof TOKEN_SCOPES)[number], string> = {
  read: "Read errors and clusters, search, and ask the agent",
  write: "Merge and split issues, and rename clusters",
  ingest: "Send events",
  release: "Upload source maps, and record releases and deploys",
};

/** Managing tokens and projects takes a signed-in owner or the command line. */
export const RIGHTS = [...TOKEN_SCOPES, "admin"] as const;
export type Right = (typeof RIGHTS)[number];

/** Who is acting, in which project, with which rights. The first argument of every query and action. */
export interface Scope {
  /** Null for jobs, the command line and signed webhooks. */
  readonly userId: string | null;
  readonly projectId: number;
  readonly rights: readonly Right[];
}

/** The way to get a project's id out of a scope: name the right that the work needs. */
export function allowedProject(scope: Scope, right: Right): number {
  if (scope.rights.includes(right)) return scope.projectId;
  const remedy = right === "admin" ? "Sign in as an owner." : "Create a token that has it in the project's settings.";
  throw new AppError("forbidden", `This needs the "${right}" scope. ${remedy}`);
}

export function actingUser({ userId }: Scope): string {
  if (userId) return userId;
  throw new AppError("forbidden", "This needs a user. Make one with `sentrylens init`.");
}

/** For jobs and the command line, which hold the database itself. */
export function operatorScope(projectId: number, userId: string | null = null): Scope {
  return { userId, projectId, rights: RIGHTS };
}
