import { allowedProject, type Scope } from "@/lib/auth/scope";
import { AppError, isAppError } from "@/lib/errors";
import { countIntake } from "@/lib/ingest/count-intake";
import { type Channel, isReason } from "@/lib/outcomes";
import { recordLatency } from "./ingest-latency";
import { withinCapacity } from "./load";

/** Long enough for a line to shorten. Sentry's SDKs discard what happens meanwhile, so no longer. */
export const RETRY_AFTER = { "retry-after": "2" };

/** Whose request it is, as soon as that is known, so that a refusal is counted on the right project's page. */
export class Sender {
  constructor(public projectId?: number) {}

  admit(scope: Scope): Scope {
    this.projectId = scope.projectId;
    allowedProject(scope, "ingest");
    return scope;
  }
}

function refusalOf(error: unknown): AppError {
  if (isAppError(error)) return error;
  console.error(error);
  // Exporters send again after a 503, but throw the batch away after a 500.
  return new AppError("unavailable", "SentryLens could not store this. Send it again; the server's log has the cause.");
}

/** Runs a request that sends events: within the process's capacity, and with its refusal counted. */
export async function intake(
  channel: Channel,
  request: Request,
  work: (sender: Sender) => Promise<Response>,
  sender = new Sender(),
): Promise<Response> {
  try {
    const started = performance.now();
    const response = await withinCapacity(request, () => work(sender));
    if (sender.projectId !== undefined && response.ok) recordLatency(sender.projectId, channel, started);
    return response;
  } catch (error) {
    const refusal = refusalOf(error);
    const { code, message: detail } = refusal;
    const reason = code === "unsupported_encoding" ? "invalid_input" : code;
    if (sender.projectId !== undefined && isReason(reason)) {
      const counted = countIntake(sender.projectId, channel, [{ category: "request", reason, count: 1, detail }]);
      // A server that is behind must say so at once.
      if (reason !== "unavailable") await counted;
    }
    throw refusal;
  }
}
