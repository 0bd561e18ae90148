import { z } from "zod";

// Apart from its endpoint, because the browser reads it too.

export const healthSchema = z.object({
  status: z.literal("ok"),
  version: z.string(),
  errors_loaded: z.int().optional(),
  logs_loaded: z.int().optional(),
  clusters_loaded: z.int().optional(),
  pending_jobs: z.int().optional().describe("Fingerprints still to embed, plus issues still to cluster"),
  embedding_fault: z.string().nullable().optional().describe("Why there is no search by meaning, and the remedy"),
  model_faults: z.array(z.string()).optional().describe("Keys that are refused or out of credit, with the remedy"),
  budget_warning: z.string().nullable().optional().describe("Once most of a budget for language models is spent"),
});
export type Health = z.infer<typeof healthSchema>;
