import type { Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { follow } from "@/lib/files/follow";
import { listFiles, type Source } from "@/lib/files/list-files";
import { chunksOf } from "@/lib/files/read-file";
import { isRotated } from "@/lib/files/rotation";
import { eventsIn, faultsIn, ReadingTally } from "@/lib/formats/reading";
import type { WorkOptions } from "@/lib/progress";
import { EventStore } from "./event-store";
import type { BadRecord } from "./import-files";
import { readSource, type SourceOptions } from "./read-source";

const MOST_FOLLOWED = 500;

export interface FollowOptions extends WorkOptions, SourceOptions {
  signal: AbortSignal;
  onBadRecord?: (bad: BadRecord) => void;
}

/** Stores what the files hold, then what is written to them, until the signal fires. */
export async function followFiles(scope: Scope, sources: Source[], options: FollowOptions) {
  const { files, passedOver } = await listFiles(sources);
  const live = files.filter(({ name }) => !isRotated(name));
  if (live.length === 0 || live.length > MOST_FOLLOWED) {
    const fault = `There are ${live.length} files to follow, not counting rotated ones.`;
    throw new AppError("invalid_input", `${fault} Name between 1 and ${MOST_FOLLOWED}.`);
  }
  const { rules, encoding, onProgress, onBadRecord } = options;
  // It gets no signal: what has been read is stored even while we stop.
  const store = new EventStore(scope, { rules, onProgress, channel: "import" });
  const tally = new ReadingTally();
  const failed = new AbortController();
  const signal = AbortSignal.any([options.signal, failed.signal]);

  async function keep({ name }: Source, chunks: AsyncIterable<Buffer>) {
    for await (const readings of readSource(scope, name, chunks, { rules, encoding, keepsFaults: true })) {
      for (const reading of readings) tally.add(reading);
      await store.add(eventsIn(readings));
      await store.flush();
      for (const { line, position, reason } of faultsIn(readings)) {
        if (position === 1 && line === 1)
          throw new AppError("invalid_input", `Cannot follow ${name}: it is ${reason}.`);
        onBadRecord?.({ file: name, line, record: position, reason });
      }
    }
  }

  async function tail(file: Source) {
    for await (const chunks of follow(file, signal)) await keep(file, chunks);
  }

  const stopOn = (error: unknown) => void (signal.aborted || failed.abort(error));
  for (const file of files.filter((file) => !live.includes(file))) {
    if (!signal.aborted) await keep(file, chunksOf(file)).catch(stopOn);
  }
  await Promise.all(live.map((file) => tail(file).catch(stopOn)));
  failed.signal.throwIfAborted();
  return {
    files: files.length,
    filesPassedOver: passedOver.length,
    ...tally,
    ...store.tally,
    records: tally.valid + tally.invalid,
  };
}
