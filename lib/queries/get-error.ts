import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { eventDetailsSchema } from "@/lib/formats/event";
import { readSurroundings } from "@/lib/formats/sentry/surroundings";
import { printStack } from "@/lib/formats/stacks/print";
import { fingerprintPartsSchema } from "@/lib/grouping/fingerprint";
import { shorten, storable } from "@/lib/text";
import { getPlacement } from "./get-placement";
import { sourceMapped } from "./source-mapped";

export type ErrorDetail = Awaited<ReturnType<typeof getError>>;

export const noSuchError = (errorId: string) =>
  new AppError(
    "not_found",
    `This project has no error "${shorten(errorId, 80)}". List or search the errors to find its id.`,
  );

export async function getError(scope: Scope, errorId: string) {
  const event = await db().event.findUnique({
    where: { projectId_eventId: { projectId: allowedProject(scope, "read"), eventId: storable(errorId) } },
    include: { fingerprint: { select: { issue: true, parts: true, embedded: true } } },
  });
  if (!event) throw noSuchError(errorId);

  const { kind, eventId, errorType, message, severity, service, timestamp, fingerprintId, raw } = event;
  const { issue } = event.fingerprint;
  const stored = eventDetailsSchema.parse(event.details);
  // Maps may have come since the event did.
  const [{ event: details, unresolved } = { event: stored, unresolved: [] }] = await sourceMapped(scope, [stored]);
  const surroundings = details.format === "sentry" ? readSurroundings(raw) : undefined;
  return {
    ...details,
    /** As they were when it was grouped. */
    groupedExceptions: stored.exceptions,
    unresolved,
    surroundings,
    notes: [...new Set([...(details.notes ?? []), ...(surroundings?.notes ?? [])])],
    kind,
    // An error's original can be megabytes, so it has a route of its own.
    raw: kind === "log" ? raw : undefined,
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
