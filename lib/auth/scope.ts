import { AppError } from "@/lib/errors";

/** The rights that an API token can carry. */
export const TOKEN_SCOPES = ["read", "write", "ingest", "release"] as const;

export const SCOPE_DESCRIPTIONS: Record<(typeof TOKEN_SCOPES)[number], string> = {
  read: "Read issues, events and metrics, search, and ask the agent",
  write: "Change issues, documents, memory and the board",
  ingest: "Send events",
  release: "Upload source maps, and record releases and deploys",
};

/** The last two take a signed-in person or the command line. */
export const RIGHTS = [...TOKEN_SCOPES, "admin", "own"] as const;
export type Right = (typeof RIGHTS)[number];

export const ROLES = ["owner", "admin", "member", "viewer"] as const;
export type Role = (typeof ROLES)[number];

export const RIGHTS_OF_ROLE: Record<Role, readonly Right[]> = {
  owner: RIGHTS,
  admin: [...TOKEN_SCOPES, "admin"],
  member: TOKEN_SCOPES,
  viewer: ["read"],
};

export const ROLE_DESCRIPTIONS: Record<Role, string> = {
  owner: "Also makes owners and organizations, and deletes projects",
  admin: "Also manages people, settings, alerts and retention",
  member: "Also triages, comments and sends events",
  viewer: "Reads everything, and asks the agent",
};

/** Who is acting, in which project, with which rights. The first argument of every query and action. */
export interface Scope {
  /** Null for jobs, DSN keys and signed webhooks. */
  readonly userId: string | null;
  readonly projectId: number;
  readonly rights: readonly Right[];
  /** Of someone who is signed in. The command line and jobs are the operator. A token has none. */
  readonly role?: Role | "operator";
  /** The name of the token through which a program acts for the user. */
  readonly token?: string;
}

/** Why someone with this role may not do a thing, and who may. */
export function lackOf(role: Role, right: Right): string {
  const least = ROLES.findLast((each) => RIGHTS_OF_ROLE[each].includes(right));
  return `This takes the role ${least}${right === "own" ? "" : " or higher"}, and yours is ${role}. Ask ${right === "own" ? "an owner" : "an admin"}.`;
}

/** The way to get a project's id out of a scope: name the right that the work needs. */
export function allowedProject({ rights, projectId, role }: Scope, right: Right): number {
  if (rights.includes(right)) return projectId;
  if (role && role !== "operator") throw new AppError("forbidden", lackOf(role, right));
  const remedy = TOKEN_SCOPES.some((each) => each === right)
    ? "Create a token that has it in the project's settings. A token reads and writes only while its maker may."
    : "No token has it: sign in.";
  throw new AppError("forbidden", `This needs the "${right}" scope. ${remedy}`);
}

/** The same, for what only a person may vouch for. */
export function allowedPerson(scope: Scope, right: Right): number {
  if (scope.token === undefined && scope.userId) return allowedProject(scope, right);
  throw new AppError("forbidden", "Only a person may do this. Sign in.");
}

export function actingUser({ userId }: Scope): string {
  if (userId) return userId;
  throw new AppError("forbidden", "This needs a user. Make one with `sentrylens init`.");
}

/** For jobs and the command line, which hold the database itself. */
export function operatorScope(projectId: number, userId: string | null = null): Scope {
  return { userId, projectId, rights: RIGHTS, role: "operator" };
}
