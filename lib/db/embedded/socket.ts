import { Duplex } from "node:stream";
import { joined } from "./bytes";
import type { DatabaseThread } from "./database-thread";

/** AuthenticationOk, then ReadyForQuery. */
const WELCOME = Buffer.from("R\0\0\0\x08\0\0\0\0Z\0\0\0\x05I", "latin1");
const TERMINATE = "X".charCodeAt(0);

/** What the driver takes for a socket to a server. All that it writes at once is one trip to the thread and back. */
export function socketTo(thread: DatabaseThread): Duplex {
  async function answer(messages: Uint8Array): Promise<Uint8Array | null> {
    if (messages[0] === TERMINATE) return null;
    // Only the first message of a connection has no letter for its type.
    if (messages[0] !== 0) return thread.ask("send", messages);
    await thread.ask("reset", null);
    return WELCOME;
  }

  const socket = new Duplex({
    read() {},
    writev(chunks: { chunk: Buffer }[], done) {
      answer(joined(chunks.map(({ chunk }) => chunk))).then((reply) => {
        done();
        socket.push(reply);
      }, done);
    },
  });
  // A transaction that was open has gone with the thread, and must not seem to go on in the next.
  const cut = (error: Error) => socket.destroy(error);
  thread.once("lost", cut);
  socket.once("close", () => thread.off("lost", cut));
  const connect = () => process.nextTick(() => socket.emit("connect"));
  return Object.assign(socket, { connect, setNoDelay() {}, ref() {} });
}
