import { z } from "zod";
import { ERROR_CODES } from "@/lib/errors";
import { usageSchema } from "@/lib/models/usage";

/** One thing that the agent had before it when it answered, with what leads to it. Its text is not kept here. */
export const recalledSchema = z.object({
  passageId: z.int(),
  label: z.string(),
  key: z.string().optional(),
  documentId: z.int().optional(),
  section: z.int().optional(),
  /** Of a finding. */
  topic: z.string().optional(),
  conversationId: z.int().optional(),
});
export type Recalled = z.infer<typeof recalledSchema>;

/** What a message carries beside its parts. It is stored with them, so a reopened conversation shows it too. */
export const metadataSchema = z.object({
  /** Of a question: when, and the address of the page from which, it was asked. */
  askedAt: z.string().optional(),
  page: z.string().optional(),
  withoutModel: z.boolean().optional(),
  stopped: z.boolean().optional(),
  failure: z.string().optional(),
  failureCode: z.enum(ERROR_CODES).optional(),
  usage: usageSchema.optional(),
  recalled: z.array(recalledSchema).optional(),
  /** What stands for the conversation's first messages from this answer on. */
  summary: z
    .object({
      messages: z.int(),
      text: z.string(),
      /** The values in it that those messages showed to be private. */
      private: z.array(z.string()),
    })
    .optional(),
});
export type Metadata = z.infer<typeof metadataSchema>;

export function metadataOf(message: { metadata?: unknown } | undefined): Metadata {
  return metadataSchema.safeParse(message?.metadata).data ?? {};
}

/** A part of the stream that is not stored: why the answer is held up, or null once it no longer is. */
export const WAITING = "data-waiting";
