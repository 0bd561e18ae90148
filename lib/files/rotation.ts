import { basename, dirname, join } from "node:path";

const DATE = String.raw`[._-](\d{4}-?\d\d-?\d\d(?:[T._-]?\d\d){0,3}(?:\.\d{1,3})?)`;
/** app.log.2.gz, app.log-20260301, app-2026-03-01.1.log, app.1.log */
const ROTATED = new RegExp(
  String.raw`^(.+?)(?:${DATE}|\.(\d{1,3}))?(\.[a-z]{1,6})?(?:${DATE}|\.(\d{1,3}))?(?:\.gz)?$`,
  "i",
);

function rotationOf(path: string) {
  const name = basename(path).replace(/\.gz$/i, "");
  const [, stem = name, date, number, extension = "", laterDate, laterNumber] = ROTATED.exec(name) ?? [];
  return { live: stem + extension, date: date ?? laterDate, number: Number(number ?? laterNumber ?? -1) };
}

/** The name that a log has while it is being written: "app.log" for "logs/app.log.2.gz". */
export const liveNameOf = (path: string) => rotationOf(path).live;

/** Keeps the order, except that the generations of one log come together, the oldest first. */
export function oldestFirst<File extends { name: string }>(files: File[]): File[] {
  const generations = Map.groupBy(files, ({ name }) => join(dirname(name), liveNameOf(name)));
  return [...generations.values()].flatMap((generation) =>
    generation
      .map((file) => ({ file, ...rotationOf(file.name) }))
      .sort((a, b) => (a.date === b.date ? b.number - a.number : (a.date ?? "~") < (b.date ?? "~") ? -1 : 1))
      .map(({ file }) => file),
  );
}

/** Whether nothing is written to it any more. A dated name may be today's, and "worker.2.log" a worker's. */
export const isRotated = (path: string) => /(?:\.gz|[a-z]\.\d{1,3})$/i.test(path);
