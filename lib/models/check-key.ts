import { z } from "zod";
import { AppError, messageOf } from "@/lib/errors";
import { MODEL_ID, remedyFor } from "./language-model";

const refusalSchema = z.object({
  status: z.number(),
  error: z
    .object({ error: z.object({ message: z.string() }) })
    .optional()
    .catch(undefined),
});

/** Asks the provider about the model, which proves the key and costs nothing. */
export async function checkKey(apiKey: string, origin: string): Promise<void> {
  // Loaded late: the server would otherwise pay for it at every start.
  const { Anthropic } = await import("@anthropic-ai/sdk");
  try {
    await new Anthropic({ apiKey, authToken: null, baseURL: origin, maxRetries: 0, timeout: 10_000 }).models.retrieve(
      MODEL_ID,
    );
  } catch (cause) {
    const refusal = refusalSchema.safeParse(cause).data;
    const message = (refusal?.error?.error.message ?? messageOf(cause)).replace(/\.$/, "");
    throw new AppError(
      "model_failed",
      `${origin} ${refusal ? "refused" : "cannot be reached"}: ${message}. ${remedyFor(refusal?.status, message)}`,
      { cause },
    );
  }
}
