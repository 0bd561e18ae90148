import { allowedProject, type Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { formatCount, plural } from "@/lib/text";
import { listFiles, readFiles, type Source } from "./import-sources";
import { ingestStream } from "./ingest-stream";

const RECORDS_PER_CHECKPOINT = 200;

export interface BadRecord {
  file: string;
  line: number;
  /** Its number in the file, from 1. */
  record: number;
  reason: string;
}

export interface ImportOptions extends WorkOptions {
  /** The share of bad records, from 0 to 1, above which nothing is stored. */
  maxInvalid: number;
  /** Stops after this many good records. */
  limit?: number;
  /** For files in a legacy code page, which nothing in them names. */
  encoding?: string;
  onBadRecord?: (bad: BadRecord) => void;
}

/** The first pass stores nothing, so that an import which fails has nothing to take back. */
async function check(files: Source[], options: ImportOptions) {
  const tally = { valid: 0, invalid: 0, stacksCut: 0, encodingGuessed: 0 };
  for await (const reading of readFiles(files, options.encoding)) {
    if ("event" in reading) {
      tally.valid++;
      if (reading.event.stackCut) tally.stacksCut++;
      if (reading.guessedEncoding) tally.encodingGuessed++;
    } else {
      tally.invalid++;
      options.onBadRecord?.({
        file: reading.file,
        line: reading.line,
        record: reading.position,
        reason: reading.reason,
      });
      if (reading.endsFile && options.maxInvalid < 1) {
        throw new AppError(
          "invalid_input",
          `Nothing was stored: ${reading.file} cannot be read to its end, so any number of its records may be lost. ` +
            "Mend it, or pass --max-invalid 100% to store what can be read.",
        );
      }
    }
    const done = tally.valid + tally.invalid;
    if (done % RECORDS_PER_CHECKPOINT === 0) await checkpoint(options, { step: "Checking records", done });
    if (tally.valid === options.limit) break;
  }
  return tally;
}

async function* goodEvents(files: Source[], most: number, encoding?: string) {
  let left = most;
  for await (const reading of readFiles(files, encoding)) {
    if (!("event" in reading)) continue;
    yield reading.event;
    if (--left <= 0) return;
  }
}

const percent = (share: number) => `${Number((share * 100).toFixed(1))}%`;

export async function importFiles(scope: Scope, sources: Source[], options: ImportOptions) {
  allowedProject(scope, "ingest");
  const { files, passedOver } = await listFiles(sources);
  const { valid, ...checked } = await check(files, options);
  const records = valid + checked.invalid;

  if (records === 0) {
    const hint = passedOver[0]
      ? ` In a folder only .json, .jsonl, .ndjson and .gz files are read; name others, such as ${passedOver[0]}, directly.`
      : "";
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
        (valid > 0
          ? "Mend them, or raise --max-invalid."
          : "Only JSON is read: Sentry events, AERI problems and flat error records."),
    );
  }
  const stored =
    valid > 0
      ? await ingestStream(scope, goodEvents(files, valid, options.encoding), valid, options)
      : { stored: 0, duplicates: 0, newIssues: 0 };
  return { files: files.length, filesPassedOver: passedOver.length, records, ...checked, ...stored };
}
