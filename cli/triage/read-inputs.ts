import { AppError } from "@/lib/errors";
import { listFiles, PASSED_OVER, STANDARD_INPUT } from "@/lib/files/list-files";
import { chunksOf, fileNameOf } from "@/lib/files/read-file";
import { liveNameOf } from "@/lib/files/rotation";
import { HeaderReader } from "@/lib/formats/logs/headers/header-reader";
import { readEvents } from "@/lib/formats/read-events";
import { type EventReading, faultsIn, ReadingTally } from "@/lib/formats/reading";
import { LIMITS } from "@/lib/limits";
import type { CompiledRules } from "@/lib/rules/compile";
import { plural } from "@/lib/text";
import { stopping } from "../stopping";
import { showProgress, warn } from "../terminal";
import { keepObjectsYoung, restrainHeap } from "../heap";

/** A run that ends sooner needs no sign of life. */
const QUIET_SECONDS = 1.5;

export interface InputOptions {
  rules: CompiledRules;
  encoding?: string;
  withIds: boolean;
  /** By a log's name, so that its rotations and its baseline are read alike. */
  headers: Map<string, HeaderReader>;
}

/** Ctrl-C ends the input and not the command, so that an endless pipe still gets its report. */
async function* untilStopped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const release = () => process.stdin.destroy();
  stopping.addEventListener("abort", release);
  try {
    for await (const chunk of chunks) {
      if (stopping.aborted) return;
      yield chunk;
    }
  } catch (error) {
    if (!stopping.aborted) throw error;
  } finally {
    stopping.removeEventListener("abort", release);
  }
}

/** The records of files, folders and standard input, with a warning for all that was not read as it should be. */
export async function* readInputs(
  paths: string[],
  options: InputOptions,
): AsyncGenerator<[source: string, EventReading[]]> {
  const { rules, encoding, withIds, headers } = options;
  const tally = new ReadingTally();
  keepObjectsYoung();
  const { files, passedOver } = await listFiles(paths.map((path) => ({ path, name: path })));
  if (passedOver[0])
    warn(`Passed over ${plural(passedOver.length, "file")}, such as ${passedOver[0]}: ${PASSED_OVER}.`);

  for (const file of files) {
    const name = file.path === "-" ? STANDARD_INPUT : file.name;
    const live = liveNameOf(name);
    headers.set(live, headers.get(live) ?? new HeaderReader());
    const reading = { ...rules.reading, encoding, fileName: fileNameOf(name), headers: headers.get(live) };
    const chunks = untilStopped(file.path === "-" ? process.stdin : chunksOf(file));
    for await (const batch of readEvents(chunks, {
      ...reading,
      source: withIds ? live : undefined,
      keepsFaults: true,
    })) {
      for (const reading of batch) tally.add(reading);
      for (const { position, line, reason } of faultsIn(batch))
        warn(`${name}${position > 1 ? `, line ${line}` : ""}: ${reason}`);
      restrainHeap();
      yield [file.name, batch.filter((reading) => "event" in reading)];
      if (process.uptime() > QUIET_SECONDS) showProgress({ step: "Reading records", done: tally.valid });
    }
  }

  if (tally.valid === 0 && tally.invalid > 0)
    throw new AppError("invalid_input", "Nothing could be read. Name a log or a file of errors.");
  if (tally.linesCut > 0) warn(`${plural(tally.linesCut, "over-long line")} cut at ${LIMITS.logLineBytes / 1024} KiB.`);
  if (tally.encodingGuessed > 0)
    warn(
      `${plural(tally.encodingGuessed, "record")} not in UTF-8, read as Windows-1252. If that is wrong, pass --encoding.`,
    );
}
