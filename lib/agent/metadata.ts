import { z } from "zod";

/** What an answer carries beside its parts. It is stored with them, so a reopened conversation shows it too. */
export const answerMetadataSchema = z.object({
  withoutModel: z.boolean().optional(),
  stopped: z.boolean().optional(),
  failure: z.string().optional(),
});
export type AnswerMetadata = z.infer<typeof answerMetadataSchema>;

export function metadataOf(message: { metadata?: unknown }): AnswerMetadata {
  return answerMetadataSchema.safeParse(message.metadata).data ?? {};
}
