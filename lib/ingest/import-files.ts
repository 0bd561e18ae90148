import { allowedProject, type Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { listFiles, PASSED_OVER, type Source } from "@/lib/files/list-files";
import { chunksOf } from "@/lib/files/read-file";
import { eventsIn, type Reading, ReadingTally } from "@/lib/formats/reading";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { formatCount, percent, plural } from "@/lib/text";
import { EventStore } from "./event-store";
import { readSource, type SourceOptions } from "./read-source";

export interface BadRecord {
  file: string;
  line: number;
  /** Its number in the file, from 1. */
  record: number;
  reason: string;
}

export interface ImportOptions extends WorkOptions, SourceOptions {
  /** The share of bad records, from 0 to 1, above which nothing is stored. */
  maxInvalid: number;
  /** Stops after this many good records. */
  limit?: number;
  onBadRecord?: (bad: BadRecord) => void;
}

async function* readFiles(scope: Scope, files: Source[], options: SourceOptions): AsyncGenerator<[string, Reading[]]> {
  for (const file of files) {
    for await (const readings of readSource(scope, file.name, chunksOf(file), options)) yield [file.name, readings];
  }
}

/** The first pass stores no event, so that an import which fails has nothing to take back. */
async function check(batches: ReturnType<typeof readFiles>, options: ImportOptions) {
  const tally = new ReadingTally();
  let firstFault = "";
  for await (const [file, readings] of batches) {
    for (const reading of readings) {
      tally.add(reading);
      if (tally.valid === options.limit) return { ...tally, firstFault };
      if ("event" in reading) continue;
      firstFault ||= `${file}: ${reading.reason}`;
      options.onBadRecord?.({ file, line: reading.line, record: reading.position, reason: reading.reason });
      if (reading.endsFile && options.maxInvalid < 1) {
        throw new AppError(
          "invalid_input",
          `Nothing was stored: ${file} cannot be read to its end, so any number of its records may be lost. ` +
            "Mend it, or pass --max-invalid 100% to store what can be read.",
        );
      }
    }
    await checkpoint(options, { step: "Checking records", done: tally.valid + tally.invalid });
  }
  return { ...tally, firstFault };
}

export async function importFiles(scope: Scope, sources: Source[], options: ImportOptions) {
  allowedProject(scope, "ingest");
  const { files, passedOver } = await listFiles(sources);
  const reading = { rules: options.rules, encoding: options.encoding };
  // Without a source, no log record is given an id, which checking has no use for.
  const { valid, firstFault, ...checked } = await check(
    readFiles(scope, files, { ...reading, source: undefined }),
    options,
  );
  const records = valid + checked.invalid;

  if (records === 0) {
    const hint = passedOver[0] ? ` ${passedOver[0]} was passed over: ${PASSED_OVER}. Name it directly.` : "";
    throw new AppError(
      "invalid_input",
      `There are no records in ${sources.map(({ name }) => name).join(", ")}.${hint}`,
    );
  }
  if (checked.invalid / records > options.maxInvalid) {
    throw new AppError(
      "invalid_input",
      `Nothing was stored: ${formatCount(checked.invalid)} of ${plural(records, "record")} (${percent(checked.invalid / records)}) ` +
        `cannot be read, and at most ${percent(options.maxInvalid)} may be bad. ` +
        (valid > 0 ? "Mend them, or raise --max-invalid." : `The first is ${firstFault}.`),
    );
  }

  const store = new EventStore(scope, { ...options, channel: "import", total: valid });
  let left = valid;
  for await (const [, readings] of readFiles(scope, files, reading)) {
    const events = eventsIn(readings).slice(0, left);
    await store.add(events);
    if ((left -= events.length) === 0) break;
  }
  await store.flush();
  return { files: files.length, filesPassedOver: passedOver.length, ...checked, ...store.tally, records };
}
