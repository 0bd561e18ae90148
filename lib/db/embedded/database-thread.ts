import { EventEmitter } from "node:events";
import { Session } from "node:inspector";
import { Worker } from "node:worker_threads";
import { messageOf } from "@/lib/errors";
import { threadFile } from "@/lib/paths";
import { transferOf } from "./bytes";
import type { Orders } from "./thread";

/** What passes through the thread is short-lived, and its heap would otherwise grow to hold it all. */
const HEAP = { maxYoungGenerationSizeMb: 4 };

interface Running {
  worker: Worker;
  /** It answers in the order that it was asked. */
  waiting: PromiseWithResolvers<unknown>[];
}

/**
 * The thread that holds PGlite, so that requests are read and pages are made while it works. When it is lost, the next
 * order starts another, which recovers from the log as after `kill -9`.
 */
export class DatabaseThread extends EventEmitter<{ lost: [Error] }> {
  private running: Running | undefined;
  private lastEnd: Promise<unknown> = Promise.resolve();
  private isStarting = true;

  constructor(private readonly folder: string) {
    super();
  }

  async ask<Name extends keyof Orders>(name: Name, input: Parameters<Orders[Name]>[0]) {
    // Two must never have the folder open at once.
    if (!this.running) await this.lastEnd;
    const { worker, waiting } = (this.running ??= this.start());
    const answer = Promise.withResolvers<unknown>();
    waiting.push(answer);
    worker.postMessage({ name, input }, transferOf(input));
    return (await answer.promise) as Awaited<ReturnType<Orders[Name]>>;
  }

  /** V8 runs this in the thread even in the middle of WebAssembly. The session is in-process, and opens no port. */
  interrupt(): void {
    const message = JSON.stringify({
      id: 1,
      method: "Runtime.evaluate",
      params: { expression: "globalThis.sentrylensInterrupt?.()" },
    });
    const session = new Session();
    const threads: string[] = [];
    session.connect();
    session.on("NodeWorker.attachedToWorker", ({ params }) => threads.push(params.sessionId));
    session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
    for (const sessionId of threads) session.post("NodeWorker.sendMessageToWorker", { sessionId, message });
    session.disconnect();
  }

  /** Ends it where it stands. What it was asked fails with this error. */
  abandon(error: Error): void {
    if (!this.running) return;
    if (!this.isStarting)
      console.error(`Restarting the embedded database (${messageOf(error)}). Nothing that was committed is lost.`);
    const { waiting } = this.running;
    this.end();
    for (const answer of waiting) answer.reject(error);
    this.emit("lost", error);
  }

  async close(): Promise<void> {
    if (this.running) await this.ask("close", null);
    this.end();
    await this.lastEnd;
  }

  private end(): void {
    this.lastEnd = this.running?.worker.terminate() ?? this.lastEnd;
    this.running = undefined;
  }

  private start(): Running {
    this.isStarting = true;
    const worker = new Worker(threadFile("database"), { workerData: this.folder, execArgv: [], resourceLimits: HEAP });
    const running: Running = { worker, waiting: [] };
    const lose = (error: Error) => this.running === running && this.abandon(error);
    worker.on("message", (answer) => {
      if (this.running === running) this.isStarting = false;
      running.waiting.shift()?.resolve(answer);
    });
    worker.on("error", lose).on("exit", (code) => lose(new Error(`its thread ended with code ${code}`)));
    return running;
  }
}
