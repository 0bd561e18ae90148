import { z } from "zod";
import { requestScope } from "@/lib/auth/request-scope";
import type { Scope } from "@/lib/auth/scope";
import { getProjectStatus } from "@/lib/queries/get-project-status";
import { VERSION } from "@/lib/version";
import type { Endpoint } from "../endpoint";
import { type Health, healthSchema } from "./health-schema";

export async function healthOf(scope: Scope | null): Promise<Health> {
  const status = scope?.rights.includes("read") ? await getProjectStatus(scope) : undefined;
  return {
    status: "ok",
    version: VERSION,
    errors_loaded: status?.errors,
    logs_loaded: status && status.events - status.errors,
    clusters_loaded: status?.clusters,
    pending_jobs: status?.pending,
    embedding_fault: status?.embeddingFault,
    model_faults: status?.modelFaults,
    budget_warning: status?.budgetWarning,
  };
}

export const health: Endpoint = {
  method: "GET",
  path: "/health",
  summary: "Check that the server is up",
  description: "Open to all. A token that may read also gets its project's counts.",
  access: "open",
  input: z.object({}),
  output: healthSchema,
  async handle(request) {
    return Response.json(await healthOf(await requestScope(request)));
  },
};
