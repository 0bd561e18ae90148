import type { Scope } from "@/lib/auth/scope";
import { runtime } from "@/lib/runtime/current";
import type { Route } from "../../routing";

export interface Call {
  scope: Scope;
  request: Request;
  parameters: Record<string, string>;
}

/** Under /api/0. The token alone decides the project, so the names of an organization and a project may be any. */
export interface CliRoute extends Route {
  answer(call: Call): Promise<unknown>;
}

/** Our address as this client knows it, which may not be the one that we listen on. */
export function ownUrlFor({ url }: Request): string {
  const { isPublicUrlSet, publicUrl } = runtime().settings;
  return isPublicUrlSet ? publicUrl : new URL(url).origin;
}
