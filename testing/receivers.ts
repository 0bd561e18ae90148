// Where alerts and mail go in tests: servers of our own on loopback.
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { type ParsedMail, simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

interface Answer {
  status: number;
  headers?: Record<string, string>;
}

/** Answers with the queued answers in turn, and then with 200. */
export async function startReceiver() {
  const received: { path?: string; headers: IncomingHttpHeaders; body: string }[] = [];
  const answers: Answer[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      received.push({ path: request.url, headers: request.headers, body });
      const { status = 200, headers } = answers.shift() ?? {};
      response.writeHead(status, headers).end(status === 200 ? "ok" : "no");
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, received, answers, close: () => void server.close() };
}

/** A real SMTP server. It refuses addresses that begin with "gone". */
export async function startMailServer() {
  const mails: (ParsedMail & { recipients: string[] })[] = [];
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _, done) => done(address.startsWith("gone") ? new Error("No such user") : undefined),
    onData(stream, { envelope }, done) {
      void simpleParser(stream).then((mail) => {
        mails.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
        done();
      }, done);
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const env = {
    SENTRYLENS_SMTP_URL: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`,
    SENTRYLENS_MAIL_FROM: "SentryLens <lens@example.com>",
  };
  return { env, mails, close: () => server.close() };
}
