import { AppError, isAppError } from "@/lib/errors";
import type { Perform } from "./connect";

/** `embed`, then `cluster`, for events that have just been stored. */
export async function embedAndCluster(perform: Perform, project: string) {
  try {
    const { embedded } = await perform("embed", { project });
    return { embedded, clustering: await perform("cluster", { project }) };
  } catch (error) {
    if (!isAppError(error)) throw error;
    throw new AppError(
      error.code,
      `The events are stored and grouped into issues, but not yet into clusters. ${error.message}`,
    );
  }
}
