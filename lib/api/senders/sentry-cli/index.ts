import { bearerOf, tokenScope } from "@/lib/auth/request-scope";
import { allowedProject } from "@/lib/auth/scope";
import { withinCapacity } from "../../load";
import { findRoute, segmentsOf } from "../../routing";
import { sentryFailure } from "../sentry-failure";
import { releaseRoutes } from "./releases";
import type { CliRoute } from "./route";
import { uploadRoutes } from "./uploads";

const ROUTES: CliRoute[] = [
  { method: "GET", path: "/", answer: async () => ({ version: "0", auth: { scopes: ["org:ci"] }, user: null }) },
  // With no repository here, clients take a release's commits from the local one.
  { method: "GET", path: "/organizations/{org}/repos", answer: async () => [] },
  ...uploadRoutes,
  ...releaseRoutes,
];

const NO_SUCH_ROUTE = "Of Sentry's web API, SentryLens has only uploads of source maps, releases and deploys.";

/** The part of Sentry's web API that sentry-cli and the bundler plugins use. */
export async function answerSentryCli(request: Request, path: string): Promise<Response> {
  try {
    const { route, parameters } = findRoute(ROUTES, request.method, segmentsOf(path).slice(2), NO_SUCH_ROUTE);
    return await withinCapacity(request, async () => {
      const scope = await tokenScope(bearerOf(request));
      allowedProject(scope, "release");
      return Response.json(await route.answer({ scope, request, parameters }));
    });
  } catch (error) {
    return sentryFailure(error);
  }
}
