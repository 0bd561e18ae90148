import type { Destination } from "@/lib/db/generated/client";
import { hasCode, isAppError, messageOf } from "@/lib/errors";
import { sendMail } from "@/lib/mail";
import { runtime } from "@/lib/runtime/current";
import { discordBody, mailOf, signatureHeaders, slackBody, teamsBody, webhookBody } from "./formats";
import type { Message } from "./message";
import { PATIENCE_MS, post } from "./post";

const BODIES = { webhook: webhookBody, slack: slackBody, discord: discordBody, teams: teamsBody };

export interface Attempt {
  /** A refusal would be the same next time, so it is not tried again. */
  result: "sent" | "refused" | "failed";
  outcome: string;
  retryAfterSeconds?: number;
}

async function transmit({ kind, target, secret }: Destination, message: Message): Promise<Attempt> {
  if (kind === "email") {
    const refused = await sendMail({ to: target.split(", "), ...mailOf(message) });
    return {
      result: "sent",
      outcome: `Taken by the mail server${refused.length > 0 ? `, except for ${refused.join(", ")}` : ""}`,
    };
  }
  const body = JSON.stringify(BODIES[kind](message));
  const headers = kind === "webhook" ? signatureHeaders(message.id, body, secret) : {};
  const { status, text, retryAfter } = await post(target, body, headers, runtime().settings.alertNetworks);
  if (status < 300) return { result: "sent", outcome: `HTTP ${status}` };
  if (status < 400)
    return { result: "refused", outcome: `HTTP ${status}. Redirects are not followed: give the final address.` };
  const mayPass = status >= 500 || status === 408 || status === 429;
  return { result: mayPass ? "failed" : "refused", outcome: `HTTP ${status} ${text}`, retryAfterSeconds: retryAfter };
}

/** One try. It never throws. */
export function attempt(destination: Destination, message: Message): Promise<Attempt> {
  return transmit(destination, message).catch((error: unknown) => {
    const isRefusedMail = error instanceof Error && "responseCode" in error && Number(error.responseCode) >= 500;
    const outcome = hasCode(error, "ABORT_ERR") ? `No answer in ${PATIENCE_MS / 1000} seconds` : messageOf(error);
    return { result: isAppError(error) || isRefusedMail ? "refused" : "failed", outcome };
  });
}
