import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export interface Load {
  url: string;
  headers?: Record<string, string>;
  body: () => Buffer;
  connections: number;
  /** It ends at whichever comes first. */
  seconds: number;
  requests?: number;
  /** Without it, each connection sends again as soon as it has its answer. */
  perSecond?: number;
  signal?: AbortSignal;
}

const END_OF_HEAD = "\r\n\r\n";

/** The whole of an answer, or undefined while some of it is still to come. */
function answerIn(text: string) {
  const end = text.indexOf(END_OF_HEAD);
  if (end < 0) return undefined;
  const [head, body] = [text.slice(0, end), text.slice(end + END_OF_HEAD.length)];
  const length = /^content-length: *(\d+)/im.exec(head)?.[1];
  const isWhole = length === undefined ? body.endsWith(`0${END_OF_HEAD}`) : body.length >= Number(length);
  return isWhole ? { status: Number(head.slice(9, 12)), body, isLast: /^connection: *close/im.test(head) } : undefined;
}

type Answer = NonNullable<ReturnType<typeof answerIn>>;

async function open({ hostname, port }: URL) {
  const socket: Socket = connect({ host: hostname, port: Number(port), noDelay: true });
  let [text, waiting] = ["", Promise.withResolvers<Answer>()];
  socket.on("data", (chunk) => {
    const answer = answerIn((text += chunk.toString("latin1")));
    if (answer) waiting.resolve(answer);
  });
  await once(socket, "connect");
  waiting.promise.catch(() => {});
  socket.on("error", (error) => waiting.reject(error));
  socket.on("close", () => waiting.reject(new Error("The server closed a connection without an answer.")));
  return {
    send(head: string, body: Buffer): Promise<Answer> {
      [text, waiting] = ["", Promise.withResolvers<Answer>()];
      socket.cork();
      socket.write(head);
      socket.write(body);
      socket.uncork();
      return waiting.promise;
    },
    close: () => socket.destroy(),
  };
}

/**
 * Posts from many connections, and fails on any answer but a success. It writes to the sockets itself: `fetch` and
 * `node:http` cost more than a bare server does, and would be what is measured.
 */
export async function sendLoad(load: Load): Promise<{ sent: number; seconds: number; perSecond: number }> {
  const { headers = {}, connections, requests = Infinity, perSecond, signal } = load;
  const url = new URL(load.url);
  const lines = Object.entries({ host: url.host, ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  const head = `POST ${url.pathname}${url.search} HTTP/1.1\r\n${lines.join("")}content-length: `;
  const began = performance.now();
  let [end, sent] = [began + load.seconds * 1000, 0];

  async function keepSending(): Promise<void> {
    let connection = await open(url);
    try {
      while (sent < requests && performance.now() < end && !signal?.aborted) {
        const early = began + (1000 * sent++) / (perSecond ?? Infinity) - performance.now();
        if (early >= 1) await sleep(early);
        const body = load.body();
        const answer = await connection.send(`${head}${body.length}${END_OF_HEAD}`, body);
        if (answer.status >= 300) throw new Error(`${url.pathname} answered ${answer.status}: ${answer.body}`);
        if (!answer.isLast) continue;
        connection.close();
        connection = await open(url);
      }
    } catch (error) {
      end = 0;
      throw error;
    } finally {
      connection.close();
    }
  }

  await Promise.all(Array.from({ length: connections }, keepSending));
  const seconds = (performance.now() - began) / 1000;
  return { sent, seconds, perSecond: sent / seconds };
}
