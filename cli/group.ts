import { AppError, isAppError } from "@/lib/errors";
import type { Perform } from "./connect";

export function notYetClustered(error: unknown): never {
  if (!isAppError(error)) throw error;
  const message = `The events are stored and grouped into issues, but not yet into clusters. ${error.message}`;
  throw new AppError(error.code, message);
}

/** `embed`, then `cluster`, for events that have just been stored. */
export async function embedAndCluster(perform: Perform, project: string) {
  const { embedded } = await perform("embed", { project }).catch(notYetClustered);
  return { embedded, clustering: await perform("cluster", { project }).catch(notYetClustered) };
}
