import { randomBytes } from "node:crypto";
import { z } from "zod";
import { emailSchema } from "@/lib/actions/accounts/users";
import { nameSchema } from "@/lib/actions/projects";
import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { DestinationKind } from "@/lib/db/generated/enums";
import { withAlertsLock } from "@/lib/db/locks";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { canSendMail, noMailServer } from "@/lib/mail";
import { runtime } from "@/lib/runtime/current";
import { refusePrivateHost } from "./addresses";
import type { Alert } from "./alert";
import { deliver } from "./deliver";
import { SECRET_PREFIX } from "./formats";

const destinationSchema = z.object({
  kind: z.enum(DestinationKind),
  name: nameSchema,
  address: z.string().trim().max(2000),
});
const urlSchema = z.object({ address: z.url({ protocol: /^https?$/, error: "must start with https:// or http://" }) });

function targetOf(kind: DestinationKind, address: string): string {
  if (kind !== "email") {
    const url = new URL(parseInput(urlSchema, { address }).address);
    refusePrivateHost(url, runtime().settings.alertNetworks);
    return url.href;
  }
  if (!canSendMail()) throw noMailServer();
  const recipients = [...new Set(address.split(/[\s,;]+/).filter(Boolean))];
  const wrong = recipients.find((each) => !emailSchema.safeParse(each).success);
  if (wrong !== undefined) throw new AppError("invalid_input", `"${wrong.slice(0, 60)}" is not an email address.`);
  if (recipients.length === 0 || recipients.length > LIMITS.recipientsPerDestination)
    throw new AppError(
      "invalid_input",
      `Give from 1 to ${LIMITS.recipientsPerDestination} email addresses, with commas between.`,
    );
  return recipients.join(", ");
}

export async function addDestination(scope: Scope, input: unknown): Promise<{ id: number; secret: string }> {
  const projectId = allowedProject(scope, "admin");
  const { kind, name, address } = parseInput(destinationSchema, input);
  const target = targetOf(kind, address);
  const secret = SECRET_PREFIX + randomBytes(32).toString("base64");
  const { id } = await withAlertsLock(projectId, async (tx) => {
    if ((await tx.destination.count({ where: { projectId } })) >= LIMITS.destinationsPerProject)
      throw new AppError(
        "conflict",
        `A project may have ${LIMITS.destinationsPerProject} destinations. Remove one first.`,
      );
    return tx.destination.create({ data: { projectId, kind, name, target, secret } });
  });
  await audit(scope, "added a destination", `${name} (${kind})`);
  return { id, secret };
}

async function findDestination(scope: Scope, id: number) {
  const destination = await db().destination.findFirst({ where: { id, projectId: allowedProject(scope, "admin") } });
  if (destination) return destination;
  throw new AppError("not_found", "This destination is gone. Reload the page.");
}

/** A rule that named it keeps the id, and so does not begin to send everywhere. */
export async function removeDestination(scope: Scope, id: number): Promise<void> {
  const { name } = await findDestination(scope, id);
  await db().destination.deleteMany({ where: { id } });
  await audit(scope, "removed a destination", name);
}

async function deliverNow(projectId: number, id: string): Promise<string> {
  await deliver(projectId, id);
  const { status, outcome } = await db().delivery.findUniqueOrThrow({ where: { id } });
  // Still "sending" with no outcome, a job has taken it first.
  if (status === "sent" || !outcome) return outcome || "It is on its way";
  throw new AppError("unavailable", `Not delivered: ${outcome}`);
}

/** Sends a message now, the way an alert would go. Answers with what the destination said, or throws that. */
export async function testDestination(scope: Scope, id: number): Promise<string> {
  const { projectId, name } = await findDestination(scope, id);
  const now = new Date();
  const alert: Alert = {
    kind: "test",
    title: `Alerts will reach ${name}`,
    detail: "Nothing is wrong",
    severity: "info",
    service: null,
    issueIds: [],
    at: now.toISOString(),
  };
  const delivery = await db().delivery.create({
    data: { destinationId: id, status: "sending", isTest: true, alerts: [alert], dueAt: now },
  });
  return deliverNow(projectId, delivery.id);
}

/** Tries once more a message that was given up on, or that waits for its next attempt. */
export async function retryDelivery(scope: Scope, given: unknown): Promise<string> {
  const id = parseInput(z.uuid(), given);
  const projectId = allowedProject(scope, "admin");
  const { count } = await db().delivery.updateMany({
    where: { id, destination: { projectId }, status: { in: ["failed", "sending"] }, outcome: { not: "" } },
    data: { status: "sending", outcome: "", dueAt: new Date() },
  });
  if (count === 0) throw new AppError("not_found", "This message has gone out meanwhile. Reload the page.");
  return deliverNow(projectId, id);
}
