import { zoneNamed } from "@/lib/formats/time/zone";
import { type DataType, plain } from "@/lib/plan/types";
import { conform } from "./conform";
import { numberKindOf } from "./numbers";
import type { ReadingOptions } from "./options";
import type { RawColumn } from "./sheet";
import { hasShortYear, NUMBERS } from "./spellings";
import type { Survey } from "./survey";
import { isoOf, timeOf } from "./times";

export interface Context {
  column: RawColumn;
  options: ReadingOptions;
  favoursPoint: boolean;
  /** Both name the first place that has this cell. */
  note: (cell: unknown, words: string) => void;
  stop: (cell: unknown, fault: string, advice?: string) => never;
}

/** A column's type, and what some of its texts stand for. */
export interface Reading {
  type: DataType;
  meanings?: Map<string, unknown>;
}

/** @param shown The way that other columns show. */
function wayOf({ spelling, ways, doubt }: Survey, shown: string | undefined, { favoursPoint, note, stop }: Context) {
  if (doubt === undefined) return ways[0] ?? spelling.ways[0];
  // Nobody writes the month first with points between.
  if (spelling !== NUMBERS && /^\s*\d+\./.test(doubt)) return "day_first";
  const usual = spelling === NUMBERS && doubt.includes(".") && favoursPoint ? "point" : undefined;
  if (usual && usual === shown) return usual;
  const way = usual && shown ? undefined : (usual ?? shown);
  const read = (each: string) => spelling.read(doubt.trim(), each);
  const set = (some: string[]) => `${spelling.option} to ${some.join(" or ")}`;
  if (!way)
    return stop(
      doubt,
      `could be ${spelling.ways.map(read).join(" or ")}`,
      `Set ${set(spelling.ways)}, or declare it as string.`,
    );
  note(doubt, `is read as ${read(way)}. If that is wrong, set ${set(spelling.ways.filter((each) => each !== way))}.`);
  return way;
}

function readTimes(meanings: Map<string, string>, { column, options, note }: Context): Reading {
  const texts = [...meanings.keys()];
  const short = texts.find(hasShortYear);
  if (short) note(short, `is read as ${meanings.get(short)}. If that is wrong, write years with four digits.`);
  const type = column.type ?? plain(texts.some((text) => text.includes(":")) ? "timestamp" : "date");
  if (type.kind === "date") return { type, meanings };
  const zone = zoneNamed(options.timezone ?? "UTC");
  let local: string | undefined;
  for (const [text, ordered] of meanings) {
    const time = timeOf(ordered, (wall) => ((local ??= text), zone(wall)));
    meanings.set(text, isoOf(Number(time)) ?? text);
  }
  if (local && !options.timezone) note(local, "names no zone, and is read as UTC. If that is wrong, set timezone.");
  return { type, meanings };
}

/** Reads a column of numbers or times in one way throughout. */
export function readSpelled(survey: Survey, shown: string | undefined, context: Context): Reading {
  const { spelling, texts, misfit } = survey;
  const { column, note, stop } = context;
  if (misfit !== undefined && column.type) {
    const alone = conform(misfit, column.type);
    const isReadable = spelling.ways.some((way) => spelling.read(misfit.trim(), way) !== undefined);
    if ("fault" in alone && !isReadable) stop(misfit, alone.fault);
    stop(misfit, `is written in another way than the others, or than the option ${spelling.option} says`);
  }
  if (misfit !== undefined) {
    const isId = spelling === NUMBERS && !spelling.isLikely(misfit);
    const what = spelling === NUMBERS ? "number" : "date";
    if (!isId) note(misfit, `is no ${what} like the others, so the column is string. Mend it if it should be one.`);
    return { type: plain("string") };
  }
  const way = wayOf(survey, shown, context);
  const meanings = new Map<string, string>();
  const read = texts.map((text) => {
    const meaning = spelling.read(text.trim(), way) ?? text;
    // Most numbers stand for themselves, and a million entries are slow to keep and to find.
    if (meaning !== text || spelling !== NUMBERS) meanings.set(text, meaning);
    return meaning;
  });
  if (spelling !== NUMBERS) return readTimes(meanings, context);
  return { type: column.type ?? plain(numberKindOf(read)), meanings };
}
