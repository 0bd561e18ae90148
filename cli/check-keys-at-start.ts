import { messageOf } from "@/lib/errors";
import { checkAndRecordKeys } from "@/lib/models/check-keys";
import { runtime } from "@/lib/runtime/current";
import { stopping } from "./stopping";
import { warn } from "./terminal";

/** In the background: a bad key, or a provider that does not answer, holds up nothing. */
export async function checkKeysAtStart(): Promise<void> {
  try {
    for (const { failed } of await checkAndRecordKeys(runtime().gateway.models.aliases))
      if (failed) warn(failed.error.message);
  } catch (error) {
    if (!stopping.aborted) warn(`The keys could not be checked: ${messageOf(error)}`);
  }
}
