import { AppError } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";
import { oneLine } from "@/lib/text";

const PATIENCE_MS = 10_000;

export const canSendMail = () => runtime().settings.mail !== undefined;

export const noMailServer = () =>
  new AppError(
    "invalid_input",
    "No mail server is set up. The operator sets SENTRYLENS_SMTP_URL and SENTRYLENS_MAIL_FROM.",
  );

/** Plain text only, so that nothing in it can be markup. Answers with the addresses that the server refused. */
export async function sendMail({
  to,
  subject,
  text,
}: {
  to: string[];
  subject: string;
  text: string;
}): Promise<string[]> {
  const { mail } = runtime().settings;
  if (!mail) throw noMailServer();
  const { createTransport } = await import("nodemailer");
  const patience = { connectionTimeout: PATIENCE_MS, greetingTimeout: PATIENCE_MS, socketTimeout: PATIENCE_MS };
  const { rejected } = await createTransport({ url: mail.url, ...patience }).sendMail({
    from: mail.from,
    to,
    subject: oneLine(subject),
    text,
    headers: { "Auto-Submitted": "auto-generated" },
  });
  return rejected.map(String);
}
