import { type DataType, isNumber } from "@/lib/plan/types";
import { notFinite } from "./numbers";
import type { ReadingOptions } from "./options";
import type { RawColumn, Sheet } from "./sheet";
import { NUMBERS, type Spelling, TIMES } from "./spellings";

/** What stands for a missing value, in a column that is not text. */
export const isGap = (text: string) => /^\s*(?:|null|none|nil|nat|#?n\/?a|[-–—]|\\N)\s*$/i.test(text);

/** How the texts of a column can be read as numbers, or as times. */
export interface Survey {
  spelling: Spelling;
  /** Distinct, and without gaps. */
  texts: string[];
  /** The ways that read most of them. */
  ways: string[];
  /** The first text that those ways do not read. */
  misfit?: string;
  /** The first text that both ways read, and not alike. */
  doubt?: string;
}

/** A column that has more misfits than this share is plain text, and needs no note. */
const MOST_MISFITS = 0.34;

function surveyAs(spelling: Spelling, texts: string[], given: string | undefined, isDeclared: boolean) {
  const read = (text: string, way: string) => spelling.read(text.trim(), way);
  const allowed = isDeclared ? Infinity : texts.length * MOST_MISFITS;
  const [one, other] = spelling.ways;
  const disputed = texts.filter((text) => !spelling.hasOneWay(text.trim()));
  function misfitsOf(way: string): string[] {
    const misfits: string[] = [];
    for (const text of texts) {
      const fits = (isDeclared || spelling.isLikely(text.trim())) && read(text, way) !== undefined;
      if (!fits && misfits.push(text) > allowed) break;
    }
    return misfits;
  }
  const shared = disputed.length === 0 ? misfitsOf(one) : undefined;
  const tried = (given ? [given] : spelling.ways).map((way) => ({ way, misfits: shared ?? misfitsOf(way) }));
  const fewest = Math.min(...tried.map(({ misfits }) => misfits.length));
  if (fewest > allowed) return undefined;
  const best = tried.filter(({ misfits }) => misfits.length === fewest);
  const doubt = best.length > 1 ? disputed.find((text) => read(text, one) !== read(text, other)) : undefined;
  return { spelling, texts, ways: best.map(({ way }) => way), misfit: best[0]?.misfits[0], doubt };
}

const spellingOf = (type: DataType) =>
  isNumber(type) ? [NUMBERS] : ["date", "timestamp"].includes(type.kind) ? [TIMES] : [];

/** Undefined for a column that holds neither. A string of JSON is a number only where it is declared to be. */
export function surveyOf({ type, cells }: RawColumn, { format }: Sheet, options: ReadingOptions): Survey | undefined {
  const spellings = type ? spellingOf(type) : format === "csv" ? [NUMBERS, TIMES] : [TIMES];
  if (spellings.length === 0) return undefined;
  if (!type && !cells.every((cell) => cell === null || typeof cell === "string")) return undefined;
  const texts = [...new Set(cells)].filter((cell): cell is string => typeof cell === "string" && !isGap(cell));
  if (texts.every(notFinite) && !type) return undefined;
  for (const spelling of spellings) {
    const survey = surveyAs(spelling, texts, options[spelling.option], type !== undefined);
    if (survey) return survey;
  }
  return undefined;
}

/** The way that the file's other columns show, if they agree. */
export function wayShownBy(surveys: (Survey | undefined)[], spelling: Spelling): string | undefined {
  const sure = surveys.filter((each) => each?.spelling === spelling && each.ways.length === 1 && !each.misfit);
  const [way, ...others] = new Set(sure.flatMap((each) => each?.ways ?? []));
  return others.length === 0 ? way : undefined;
}
