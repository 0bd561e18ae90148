import { z } from "zod";
import { usageSchema } from "@/lib/models/usage";

export const SECTIONS = {
  what: "What fails",
  when: "Since when",
  who: "Who is affected",
  cause: "Likely cause",
  related: "Related logs and issues",
  uncertain: "What is uncertain",
} as const;
export type Section = keyof typeof SECTIONS;

const factSchema = z.object({
  number: z.int(),
  section: z.enum(Object.keys(SECTIONS) as Section[]),
  text: z.string().describe("Its times are in UTC"),
  code: z.string().optional(),
  issue_id: z.int().optional(),
  error_id: z.string().optional(),
});
export type Fact = z.infer<typeof factSchema>;
export type Observation = Omit<Fact, "number" | "section">;

/** @param cited The numbers of the facts. */
export const proseSchema = (cited: z.ZodType<number> = z.int()) =>
  z.object({
    summary: z.string().describe("What fails, since when and for whom, in at most three sentences"),
    likely_cause: z.string(),
    evidence: z.array(z.object({ claim: z.string(), facts: z.array(cited).min(1) })),
    uncertain: z.array(z.string()).describe("What the facts leave open, beyond what they say of that themselves"),
    next_steps: z.array(z.string()).describe("At most three"),
  });

export const reportSchema = z.object({
  facts: z.array(factSchema),
  prose: proseSchema().optional().describe("Written by a language model, where one is set up"),
  usage: usageSchema.optional(),
  failure: z.string().optional().describe("Why a part is missing"),
});
export type Report = z.infer<typeof reportSchema>;
