import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { eventDetailsSchema } from "@/lib/formats/event";
import { printStack } from "@/lib/formats/stacks/print";
import { fingerprintPartsSchema } from "@/lib/grouping/fingerprint";
import { shorten, storable } from "@/lib/text";
import { getPlacement } from "./get-placement";

export type ErrorDetail = Awaited<ReturnType<typeof getError>>;

export async function getError(scope: Scope, errorId: string) {
  const event = await db().event.findUnique({
    where: { projectId_eventId: { projectId: allowedProject(scope, "read"), eventId: storable(errorId) } },
    omit: { raw: true },
    include: { issue: true, fingerprint: { select: { parts: true, embedded: true } } },
  });
  if (!event)
    throw new AppError(
      "not_found",
      `This project has no error "${shorten(errorId, 80)}". List or search the errors to find its id.`,
    );

  const { id, kind, eventId, errorType, message, severity, service, timestamp, issue, fingerprintId } = event;
  const details = eventDetailsSchema.parse(event.details);
  // An error's original can be megabytes, and nothing shows it.
  const original = kind === "log" ? await db().event.findUnique({ where: { id }, select: { raw: true } }) : null;
  return {
    ...details,
    kind,
    raw: original?.raw,
    errorId: eventId,
    errorType,
    message,
    severity,
    service,
    timestamp,
    stackTrace: printStack(details),
    issue,
    issueId: issue.id,
    fingerprintId,
    embedded: event.fingerprint.embedded,
    fingerprint: fingerprintPartsSchema.parse(event.fingerprint.parts),
    cluster: await getPlacement(scope, issue.id),
  };
}
