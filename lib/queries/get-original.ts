import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { storable } from "@/lib/text";
import { noSuchError } from "./get-error";

/** An event as it arrived, with its secrets masked. */
export async function getOriginal(scope: Scope, errorId: string): Promise<string> {
  const event = await db().event.findUnique({
    where: { projectId_eventId: { projectId: allowedProject(scope, "read"), eventId: storable(errorId) } },
    select: { raw: true },
  });
  if (!event) throw noSuchError(errorId);
  return event.raw;
}
